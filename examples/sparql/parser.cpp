#include "parser.hpp"

#include "grammar.hpp"

namespace sparql {
namespace {

/// By section 19.2, `\u` and `\U` can spell a character anywhere. The tokens allow them in strings and IRIs, and this
/// puts in the letters and digits, for names and keywords.
std::string with_letters_unescaped(std::string_view text) {
    std::string out;
    for (std::size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\')) {
        const std::string_view rest = text.substr(at);
        const std::string_view escape = rest.substr(0, rest.starts_with("\\u") ? 6 : rest.starts_with("\\U") ? 10 : 2);
        std::string letter;
        if (validate<grammar<token<pattern::uchar>>>(escape)) ready::append_unescaped(letter, escape);
        (out += text.substr(0, at)) += validate<grammar<token<pattern::pn_chars>>>(letter) ? letter : escape;
        text.remove_prefix(at + escape.size());
    }
    return out += text;
}

template <class Grammar>
std::string check_as(std::string_view escaped, std::string_view file) {
    const std::string text = with_letters_unescaped(escaped);
    std::string report;
    for (const auto& error : find_errors<Grammar>(text)) report += render_error(error, text, {.file = file});
    return report;
}

template <class Grammar>
std::vector<std::string> complete_as(std::string_view prefix) {
    auto found = word_completions<Grammar>(prefix).literals;
    if (found.empty()) found = completions<Grammar>(prefix);
    return {found.begin(), found.end()};
}

} // namespace

std::string check(std::string_view text, language kind, std::string_view file) {
    return kind == language::query ? check_as<query_language>(text, file) : check_as<update_language>(text, file);
}

std::vector<std::string> complete(std::string_view prefix, language kind) {
    return kind == language::query ? complete_as<query_language>(prefix) : complete_as<update_language>(prefix);
}

} // namespace sparql
