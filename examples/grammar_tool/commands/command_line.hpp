// The arguments of the program.
#pragma once

#include "../analysis/language.hpp"
#include "../writers/cpp_names.hpp"

namespace tool {

inline constexpr std::string_view help = R"(usage: augur-grammar COMMAND [OPTION...]
Reads a grammar in ABNF, ANTLR 4, W3C EBNF, the EBNF of manuals, pgen's notation or textbook BNF.
FILE and INPUT can be - for standard input. An INPUT that names no file is itself the text.
ABNF can be given as several files; before an INPUT, the later ones must end in .abnf.

  check FILE...            every conflict, dead part and ambiguity, and what would settle it
  table FILE...            the numbered grammar, its sets and its LL table
  parse FILE... INPUT...   the tree or the error; with --trace, the steps
  report FILE... [INPUT]   an HTML page
  cpp FILE...              a C++ header with the grammar as `language`

  --start RULE          start there instead of at the first rule; more than once for more start rules
  --settle              choose options that are proven to keep every sentence; ABNF and ANTLR always have this
  --keep RULE           keep a rule of ABNF as a rule or token of its own; any number
  --drop RULE           that rule yields nothing; any number
  --structs             the header also has a struct for each rule, and parse gives those
  --format NAME         of a tree: text, or lisp as ANTLR writes it
  --token NAME[=REGEX]  make that rule one token, or define it; any number
  --layout A,B,C        the names that stand for a line break, an indent and a dedent
  --skip REGEX          skip this between tokens; any number. Without one, BNF skips white space
  --no-skip             skip nothing
  --notation NAME       read the file as abnf, antlr, w3c, bnf, manual or pgen
  --bytes               the values of ABNF are bytes
  --code-points         they are characters
  --any-case REGEX      the literals that it matches whole ignore case
  --namespace NAME      of the header
  --output FILE         write the header there, unless the grammar has a fault
  --rewrite             remove left recursion and factor common prefixes
  --lookahead K         allow up to K tokens, from 1 to 8
  --contextual          look only for the tokens that can come next
  --help                show this

The exit status is 1 for a fault in the grammar or the input, and 2 for a wrong command or a file that cannot be read.
)";

struct command_line {
    std::string command;
    std::vector<std::string> files;
    std::vector<std::string> inputs;
    std::string output;
    options chosen;
    bool trace = false;
    bool as_lisp = false;
    bool wants_help = false;

    explicit command_line(const std::vector<std::string>& arguments) {
        std::vector<std::string> words;
        for (std::size_t at = 0; at < arguments.size(); ++at) {
            const std::string& argument = arguments[at];
            const auto value = [&] {
                if (++at == arguments.size()) throw usage_error{argument + " needs a value"};
                return arguments[at];
            };
            if (argument == "--start") chosen.starts.push_back(value());
            else if (argument == "--skip") chosen.skips.push_back(value());
            else if (argument == "--keep") chosen.kept.push_back(value());
            else if (argument == "--drop") chosen.dropped.push_back(value());
            else if (argument == "--structs") chosen.writes_structs = true;
            else if (argument == "--format") chosen.shows_end = as_lisp = is_lisp(value());
            else if (argument == "--token") chosen.tokens.push_back(value());
            else if (argument == "--layout") chosen.layout = checked_layout(value());
            else if (argument == "--notation") chosen.written_in = checked_notation(value());
            else if (argument == "--bytes" || argument == "--code-points") chosen.bytes = argument == "--bytes";
            else if (argument == "--no-skip") chosen.skips_nothing = true;
            else if (argument == "--settle") chosen.settle = true;
            else if (argument == "--any-case") chosen.any_case = value();
            else if (argument == "--namespace") chosen.name_space = checked_namespace(value());
            else if (argument == "--lookahead") chosen.settings.lookahead = checked_lookahead(value());
            else if (argument == "--rewrite") chosen.settings.rewrite = true;
            else if (argument == "--contextual") chosen.settings.contextual = true;
            else if (argument == "--output") output = value();
            else if (argument == "--trace") trace = true;
            else if (argument == "--help" || argument == "-h") wants_help = true;
            else if (argument.starts_with("--")) throw usage_error{"there is no option " + argument};
            else words.push_back(argument);
        }
        if (wants_help) return;
        sort_words(std::move(words));
        chosen.made_by = "augur-grammar";
        for (std::size_t at = 0; at < arguments.size(); at += arguments[at] == "--output" ? 2U : 1U)
            if (arguments[at] != "--output") chosen.made_by += ' ' + for_shell(arguments[at]);
        if (!output.empty() && command != "cpp") throw usage_error{"--output is for the command cpp"};
    }

private:
    static std::string for_shell(const std::string& argument) {
        const auto is_plain = [](char each) {
            return detail::is_word_byte(each) || std::string_view("-./:=,").find(each) != std::string_view::npos;
        };
        if (!argument.empty() && std::ranges::all_of(argument, is_plain)) return argument;
        std::string quoted = "'";
        for (const char each : argument) quoted += each == '\'' ? std::string(R"('\'')") : std::string(1, each);
        return quoted + '\'';
    }

    static bool is_lisp(const std::string& format) {
        if (format != "lisp" && format != "text") throw usage_error{"--format takes text or lisp"};
        return format == "lisp";
    }

    static std::string checked_namespace(const std::string& name) {
        using namespace augur;
        const auto parts = parse<grammar<list<ready::identifier, lit<"::">>>>(name);
        if (!parts || std::ranges::any_of(*parts, [](std::string_view part) { return is_taken(std::string(part)); }))
            throw usage_error{name + " cannot be the name of the namespace"};
        return name;
    }

    static std::vector<std::string> checked_layout(const std::string& names) {
        const std::size_t first = names.find(',');
        const std::size_t last = names.rfind(',');
        if (std::ranges::count(names, ',') != 2)
            throw usage_error{"--layout takes three names, as in NEWLINE,INDENT,DEDENT"};
        return {names.substr(0, first), names.substr(first + 1, last - first - 1), names.substr(last + 1)};
    }

    static int checked_lookahead(const std::string& digits) {
        const auto tokens = augur::ready::to_integer<int>(digits);
        if (!tokens || *tokens < 1 || *tokens > detail::most_lookahead)
            throw usage_error{"--lookahead takes a number from 1 to 8"};
        return *tokens;
    }

    static notation checked_notation(const std::string& name) {
        for (std::size_t kind = 0; kind < std::size(notation_names); ++kind)
            if (notation_names[kind][0] == name) return static_cast<notation>(kind);
        throw usage_error{"--notation takes abnf, antlr, w3c, bnf, manual or pgen"};
    }

    void sort_words(std::vector<std::string> words) {
        if (words.empty()) throw usage_error{"give a command"};
        command = words[0];
        if (command != "parse" && command != "check" && command != "table" && command != "report" && command != "cpp")
            throw usage_error{"there is no command " + command};
        if (words.size() < (command == "parse" ? 3 : 2))
            throw usage_error{command + (command == "parse" ? " takes a FILE and an INPUT" : " takes one FILE")};
        auto end = words.end();
        if (command == "parse" || command == "report")
            end = std::find_if(words.begin() + 2, end - (command == "parse" ? 1 : 0),
                               [](const std::string& each) { return !each.ends_with(".abnf"); });
        files.assign(words.begin() + 1, end);
        inputs.assign(end, words.end());
        if (command == "report" && inputs.size() > 1) throw usage_error{"report takes one INPUT"};
        if (files[0].ends_with(".g4") && !chosen.written_in) chosen.written_in = notation::antlr;
        if (files.size() > 1 && chosen.written_in.value_or(notation::abnf) != notation::abnf)
            throw usage_error{"only ABNF can be given as several files"};
    }
};

} // namespace tool
