#include "parser.hpp"

#include "grammar.hpp"

namespace sparql {
namespace {

template <class Grammar>
std::string check_as(std::string_view text, std::string_view file) {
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
