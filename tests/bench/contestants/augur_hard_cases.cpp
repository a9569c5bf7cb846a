#include "bench/contestants.hpp"

#include "json/grammar.hpp"

using namespace augur;

namespace {
struct items : alt<seq<lit<"x">, items>, eps> {};
struct acting_items : seq<lit<"x">, opt<acting_items>> {
    static void action(std::size_t& count) { ++count; }
};

struct assignment;
struct parameter : seq<lit<"a">, opt<lit<"=">, assignment>> {};
struct arrow : seq<try_first<lit<"(">, list<parameter, lit<",">>, lit<")">, lit<"=>">>, assignment> {};
struct assignment : alt<arrow, parameter, seq<lit<"(">, assignment, lit<")">>> {};

struct nest : alt<try_first<lit<"(">, nest, lit<")">, lit<"!">>, seq<lit<"(">, nest, lit<")">>, lit<"a">> {};
struct group : seq<lit<"(">, star<group>, lit<")">> {};
} // namespace

bool bench::far_failing_tokens(std::string_view text) {
    return validate<grammar<star<alt<lit<"<">, lit<"-">, token<"<[<-]*>">>>>>(text).has_value();
}

bool bench::far_failing_words(std::string_view text) {
    return validate<grammar<star<alt<lit<"a">, word_token<"a(a*b)?">>>, contextual>>(text).has_value();
}

bool bench::far_failing_beside_counts(std::string_view text) {
    using far = token<"a([a1:]*b)?">;
    return validate<grammar<star<alt<far, within_bytes<seq<ready::integer<int>, lit<":">>, far>>>>>(text).has_value();
}

bool bench::piled_actions(std::string_view text) {
    using language = grammar<alt<acting_items, seq<lit<"#">, token<"[a-z]+">>>, contextual>;
    std::vector<stack_symbol<language>> room(2 * text.size() + 100);
    std::size_t count = 0;
    return parse<language>(text, count, {room.data(), room.size()}) && count == text.size();
}

bool bench::one_long_line(std::string_view text) {
    using words = list<token<"[a-z]+">, lit<",">>;
    return validate<grammar<alt<words, seq<lit<"#">, token<"[^\n]+">>>, contextual>>(text).has_value();
}
bool bench::right_recursive_list(std::string_view text) { return validate<grammar<items>>(text).has_value(); }

bool bench::all_errors(std::string_view text) {
    return find_errors<json::text>(text, {.max_errors = text.size()}).size() > text.size() / 100;
}

bool bench::nested_arrows(std::string_view text) { return validate<grammar<assignment>>(text).has_value(); }

bool bench::late_failing_guards(std::string_view text) { return validate<grammar<nest>>(text).has_value(); }

bool bench::guarded_run(std::string_view text) {
    return validate<grammar<star<alt<try_first<star<lit<"a">>, lit<"b">>, lit<"a">>>>>(text).has_value();
}

bool bench::matches_in_open_brackets(std::string_view text) {
    return std::ranges::distance(find_matches<grammar<group>>(text)) == 1;
}

bool bench::matches_in_long_word(std::string_view text) {
    return std::ranges::distance(find_matches<grammar<seq<token<"[a-z]+">, lit<"@">>>>(text)) == 1;
}
