// An INI-like configuration, in which each setting ends with its line. A list may span lines.
#pragma once

#include <augur/augur.hpp>

#include <map>
#include <string>

namespace ini {
using namespace augur;

struct settings {
    std::string section;
    std::map<std::string, std::vector<std::string>> values; ///< by "section.key"
};

struct word : token<R"([^\s=\[\],;#"]+)"> {
    using value_type = std::string;
    static constexpr auto display_name = "a word";
};

struct scalar : alt<word, ready::quoted_string<>> {};

struct value : alt<scalar, seq<lit<"[">, list<scalar, lit<",">>, lit<"]">>> {
    static std::vector<std::string> action(std::string one) { return {std::move(one)}; }
    static std::vector<std::string> action(std::vector<std::string> many) { return many; }
};

struct setting : seq<word, lit<"=">, value> {
    static action_result<> action(settings& all, const std::string& key, std::vector<std::string> values) {
        const std::string name = all.section + key;
        if (!all.values.emplace(name, std::move(values)).second) return rejection(name + " is set twice");
        return {};
    }
};

struct heading : seq<lit<"[">, word, lit<"]">> {
    static void action(settings& all, const std::string& name) { all.section = name + '.'; }
};

struct lines : star<alt<heading, setting>, newline_token> {};

struct file : grammar<lines, ready::blanks, ready::line_comments<";">, ready::line_comments<"#">,
                      joins_lines<lit<"[">, lit<"]">>> {};

} // namespace ini
