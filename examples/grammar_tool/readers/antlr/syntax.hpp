// The syntax of an ANTLR 4 grammar file.
#pragma once

#include <augur/augur.hpp>

namespace tool::antlr::syntax {

using namespace augur;

inline constexpr fixed_text word = R"([A-Za-z\u00C0-\uFEFE][A-Za-z0-9_\u00B7-\uFEFE]*)";
inline constexpr fixed_text brace = R"((\s|//[^\n]*\n)*\{)";

struct name : word_token<word> {
    static constexpr auto display_name = "a name";
};
struct label : token<word + R"(\s*\+?=)"> {
    static constexpr auto display_name = "a label";
};
struct quoted : token<R"('([^'\\\r\n]|\\[^\r\n])*')"> {
    static constexpr auto display_name = "a literal";
};
struct character_set : token<R"(\[([^\]\\]|\\[\s\S])*\])"> {
    static constexpr auto display_name = "a set";
};
struct arguments : token<R"(\[([^\[\]]|\[[^\[\]]*\])*\])"> {};
struct number : token<"[0-9]+"> {};
struct suffix : token<R"([?*+]\??)"> {};

/// Code in the language of the target, between braces.
struct code : scanned_token<R"(\{)"> {
    static constexpr auto display_name = "an action";

    static constexpr std::size_t scan(std::string_view text) {
        std::size_t depth = 0;
        for (std::size_t at = 0; at < text.size(); at = after_piece(text, at)) {
            depth += text[at] == '{' ? 1U : 0U;
            if (text[at] == '}' && --depth == 0) return at + 1;
        }
        return no_token_end;
    }

    /// A piece is a comment, a string on one line, an escape or a byte.
    static constexpr std::size_t after_piece(std::string_view text, std::size_t at) {
        if (text.substr(at).starts_with("//")) return text.find('\n', at);
        if (text.substr(at).starts_with("/*")) return text.find("*/", at + 2);
        if (text[at] != '"' && text[at] != '\'') return at + (text[at] == '\\' ? 2 : 1);
        std::size_t end = at + 1;
        while (end < text.size() && text[end] != text[at] && text[end] != '\n') end += text[end] == '\\' ? 2U : 1U;
        return end < text.size() && text[end] == text[at] ? end + 1 : at + 1;
    }
};

struct option_value : alt<list<name, lit<".">>, quoted, code, number> {};
struct option : seq<list<name, lit<".">>, opt<lit<"=">, option_value>> {};
struct option_list : seq<token<"options" + brace>, star<option, lit<";">>, lit<"}">> {};
struct element_options : seq<lit<"<">, list<option, lit<",">>, lit<">">> {};
struct named_action : seq<lit<"@">, alt<name, lit<"lexer">, lit<"parser">>, opt<lit<"::">, name>, code> {};

struct alternatives;
struct block : seq<lit<"(">, opt<star<alt<option_list, named_action>>, lit<":">>, alternatives, lit<")">> {};
struct range : seq<quoted, opt<lit<"..">, quoted>> {};
struct atom;
struct negation : seq<lit<"~">, atom> {};
struct atom : alt<name, range, character_set, block, negation, lit<".">> {};
struct element : seq<opt<label>, atom, opt<element_options>, opt<suffix>> {};
struct predicate_sign : lit<"?"> {};
struct embedded_code : seq<code, opt<predicate_sign>, opt<element_options>> {};
struct command : seq<alt<name, lit<"mode">>, opt<lit<"(">, alt<name, number>, lit<")">>> {};
struct alternative : seq<opt<element_options>, star<alt<element, embedded_code>>,
                         opt<lit<"->">, list<command, lit<",">>>, opt<lit<"#">, name>> {};
struct alternatives : list<alternative, lit<"|">> {};

struct fragment : lit<"fragment"> {};
struct handler : alt<seq<lit<"catch">, arguments, code>, seq<lit<"finally">, code>> {};
struct exceptions : seq<lit<"throws">, list<list<name, lit<".">>, lit<",">>> {};
struct rule_definition : seq<star<alt<fragment, lit<"public">, lit<"private">, lit<"protected">>>, name,
                             star<alt<arguments, seq<alt<lit<"returns">, lit<"locals">>, arguments>, exceptions,
                                      option_list, named_action>>,
                             lit<":">, alternatives, lit<";">, star<handler>> {};

struct mode_start : seq<lit<"mode">, name, lit<";">> {};
struct imported : seq<name, opt<lit<"=">, name>> {};
struct declarations : seq<token<"(tokens|channels)" + brace>, opt<trailing_list<name, lit<",">>>, lit<"}">> {};
struct kind : alt<lit<"lexer">, lit<"parser">> {};
struct specification : seq<opt<kind>, lit<"grammar">, name, lit<";">,
                           star<alt<option_list, declarations, seq<lit<"import">, list<imported, lit<",">>, lit<";">>,
                                    named_action, rule_definition, mode_start>>> {};

struct file : grammar<specification, contextual, skip<R"([\s\uFEFF]+)">, ready::block_comments,
                      ready::line_comments<"//">, max_depth<100>> {};

} // namespace tool::antlr::syntax
