#include "bench/contestants.hpp"

#include "json/grammar.hpp"

using namespace augur;

namespace {
struct items : alt<seq<lit<"x">, items>, eps> {};
} // namespace

bool bench::far_failing_tokens(std::string_view text) {
    return validate<grammar<star<alt<lit<"<">, lit<"-">, token<"<[<-]*>">>>>>(text).has_value();
}

bool bench::one_long_line(std::string_view text) {
    using words = list<token<"[a-z]+">, lit<",">>;
    return validate<grammar<alt<words, seq<lit<"#">, token<"[^\n]+">>>, contextual>>(text).has_value();
}
bool bench::right_recursive_list(std::string_view text) { return validate<grammar<items>>(text).has_value(); }

bool bench::all_errors(std::string_view text) {
    return find_errors<json::text>(text, {.max_errors = text.size()}).size() > text.size() / 100;
}
