// What Python asks of a source file beside its grammar: its encoding, and how it mixes tabs and blanks.
#pragma once

#include "grammar.hpp"

#include <algorithm>

namespace python {

/// The encoding that the first of the first two lines declares, in lower case and with `-` for `_`.
inline std::string declared_encoding(std::string_view text) {
    using declaration = grammar<seq<token<R"(coding[:=][ \t]*)">, token<"[-_.A-Za-z0-9]+">>, contextual, byte_mode>;
    for (int count = 0; count < 2; ++count) {
        const std::string_view line = text.substr(0, text.find('\n'));
        const std::size_t start = line.find_first_not_of(" \t\f\r");
        if (start != std::string_view::npos && line[start] != '#') break;
        for (const auto& found : find_matches<declaration>(line)) {
            std::string name;
            for (const char letter : std::get<1>(found.value))
                name += letter == '_' ? '-' : letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter + 32) : letter;
            return name;
        }
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return "utf-8";
}

/// Makes `text` UTF-8 whose lines end in LF or CRLF. Returns why it cannot, or nothing.
inline std::string decode(std::string& text) {
    for (std::size_t at = text.find('\r'); at != std::string::npos; at = text.find('\r', at + 1))
        if (text[at + 1] != '\n') text[at] = '\n';

    using utf_8 = grammar<token<"utf-8(-.*)?|utf8?|u8">>;
    using latin_1 = grammar<token<"(latin-1|iso-8859-1|iso-latin-1)(-.*)?|latin1?|l1|iso8859-1">>;
    using beyond_ascii =
        grammar<token<"(us-)?ascii|(cp|windows-)(437|8|9|125).*|(iso-?8859|latin|koi8|mac|euc|gb|big5).*">>;
    const std::string encoding = declared_encoding(text);
    if (validate<utf_8>(encoding)) return {};
    if (!validate<latin_1>(encoding)) {
        const bool is_ascii = std::ranges::none_of(text, [](char byte) { return (byte & 0x80) != 0; });
        if (is_ascii && validate<beyond_ascii>(encoding)) return {};
        return "cannot decode " + encoding + "; convert the file to UTF-8";
    }
    std::string decoded;
    for (const char byte : text) {
        const auto code = static_cast<unsigned char>(byte);
        if (code >= 0x80) decoded += code >= 0xC0 ? '\xC3' : '\xC2';
        decoded += static_cast<char>(code >= 0xC0 ? code - 0x40 : code);
    }
    text = decoded;
    return {};
}

/// How many blanks and tabs indent the token that comes after `skipped`. Those before a backslash count, if there are
/// any.
inline std::size_t margin_in(std::string_view skipped) {
    for (;;) {
        const std::size_t end = std::min(skipped.find_first_not_of(" \t"), skipped.size());
        if (end == skipped.size() || (skipped[end] == '\\' && end > 0)) return end;
        skipped.remove_prefix(1 + (skipped[end] == '\f' ? end : skipped.find('\n', end)));
    }
}

/// The first line that would be in another block if a tab were as wide as a blank, or 0. The tree has no errors.
inline std::size_t line_with_mixed_margin(const syntax_tree<source_file>& tree, std::string_view text) {
    if (text.find('\t') == std::string_view::npos) return 0;
    std::vector<std::size_t> blocks{0}; // their margins, in characters
    std::size_t line_start = 0;
    bool begins_line = true;
    bool opens_block = false;
    for (const auto leaf : tree.leaves()) {
        if (leaf.kind() == syntax_kind::skipped) continue;
        if (leaf.is<newline_token>()) {
            begins_line = true;
            line_start = leaf.offset() + leaf.text().size();
        } else if (leaf.is<indent_token>()) {
            opens_block = true;
        } else if (leaf.is<dedent_token>()) {
            blocks.pop_back();
        } else if (std::exchange(begins_line, false)) {
            const std::size_t margin = margin_in(text.substr(line_start, leaf.offset() - line_start));
            if (opens_block ? margin <= blocks.back() : margin != blocks.back())
                return 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, leaf.offset()), '\n'));
            if (std::exchange(opens_block, false)) blocks.push_back(margin);
        }
    }
    return 0;
}

} // namespace python
