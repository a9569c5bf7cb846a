#include "harness/general_parser.hpp"
#include "harness/guard_judge.hpp"
#include "harness/testing.hpp"

#include <augur/sentences.hpp>
#include <augur/table/loaded_tables.hpp>

using namespace augur;
using namespace testing;

namespace {

void remove_marks(expression& part) {
    if (part.kind == form::ahead || part.kind == form::greedy) part.kind = form::sequence;
    for (expression& child : part.children) remove_marks(child);
}

std::vector<std::string> texts_up_to(std::size_t longest) {
    std::vector<std::string> all(1);
    for (std::size_t at = 0; all[at].size() < longest; ++at)
        for (const char letter : {'a', 'b', 'c'}) all.push_back(all[at] + letter);
    return all;
}

/// Calls `check` for random grammars that have guards and a parser.
void for_guarded_grammars(int count, bool any_guard, auto check) {
    for (std::uint64_t seed = 0; count > 0; ++seed) {
        dice source(seed);
        toy_grammar drawn = random_grammar(source);
        for (expression& rule : drawn.rules) add_marks(rule, source, any_guard);
        const detail::analysed_grammar all = detail::analyse(toy_syntax(drawn, {}).get());
        if (all.conflicts.size() > 0 || all.rules.guards.size == 0 || all.sets.reachable.view().has(0)) continue;
        INFO(seed, "\n", show(drawn));
        const detail::loaded_lexer lexer(all.as_written.terminals, all.options);
        const detail::loaded_parser<> loaded(all, detail::select_common_marks(all.as_written), lexer.tables());
        REQUIRE_FALSE(loaded.is_too_large());
        check(drawn, all,
              detail::machine_probe<detail::loaded_tables<>, detail::basic_lexer<detail::loaded_lexer_tables>>(
                  all.rules.starts[0], loaded.tables()));
        --count;
    }
}

TEST_CASE("random grammars with guards have the verdicts of a plain interpreter") {
    const std::vector<std::string> texts = texts_up_to(4);
    int accepted = 0;
    for_guarded_grammars(80, true, [&](const toy_grammar& drawn, const auto& /*all*/, const auto& parser) {
        for (const std::string& text : texts) {
            INFO(text);
            const bool right = guard_judge(drawn, text).accepts();
            REQUIRE(parser.read(text).rejected != right);
            accepted += right ? 1 : 0;
        }
    });
    CHECK(accepted > 100);
}

TEST_CASE("each lost sentence is real, and 99% of the short ones are found") {
    constexpr detail::type_names rule_names[] = {{"R0", ""}, {"R1", ""}, {"R2", ""}, {"R3", ""}};
    constexpr std::string_view no_examples[4]{};
    const std::vector<std::string> texts = texts_up_to(4);
    int lost = 0;
    int found = 0;
    for_guarded_grammars(400, false, [&](toy_grammar drawn, const detail::analysed_grammar& all, const auto& parser) {
        for (expression& rule : drawn.rules) remove_marks(rule);
        const bnf plain(drawn);
        std::vector<std::string> all_lost;
        for (const std::string& text : texts)
            if (parser.read(text).rejected && earley(plain, text).run().accepted) all_lost.push_back(text);
        if (all_lost.empty()) return;
        std::set<std::string> reported;
        for (const auto& each :
             detail::loss_search(all.as_written, {}, rule_names, no_examples, all.rules.starts[0], parser).run(1000)) {
            INFO(each.text);
            REQUIRE(parser.read(each.text).rejected);
            if (reported.size() < 20 || !each.repeats) REQUIRE(earley(plain, each.text).run().accepted);
            reported.insert(each.text);
        }
        lost += static_cast<int>(all_lost.size());
        for (const std::string& text : all_lost) found += reported.contains(text) ? 1 : 0;
    });
    MESSAGE(found, " of ", lost, " lost sentences are found");
    CHECK(lost > 30);
    CHECK(100 * found >= 99 * lost);
}

using name = ready::identifier;
struct user : token<"[a-z0-9:]+"> {};
struct host : token<"[a-z0-9]+"> {};
struct authority : seq<opt<user, lit<"@">>, host, opt<lit<":">, token<"[0-9]+">>> {};

TEST_CASE("a lost sentence names its rule and its cause") {
    const auto lost = lost_sentences<grammar<authority, contextual, order<host, user>>>();
    REQUIRE(lost.size() > 2);
    CHECK(lost[0].text + ": " + lost[0].message ==
          "a@a: in rule authority, order prefers host, where the text has user.");
    CHECK(lost[1].text + ": " + lost[1].message ==
          "a:0: in rule authority, the longest match is user, where the text has host.");
}

struct call : seq<lit<"(">, greedy<opt<lit<"a">>>, alt<lit<"a">, lit<"b">>, lit<")">> {};
struct statement : alt<try_first<call, lit<";">>, seq<lit<"(">, lit<"x">>> {};

TEST_CASE("where a guard fails on a text that it describes, the cause within it is named") {
    const auto lost = lost_sentences<grammar<statement>>();
    REQUIRE(lost.size() == 1);
    CHECK(lost[0].text + ": " + lost[0].message ==
          "(a);: in rule call, greedy takes 'a', which belongs to what comes after.");
}

struct word : token<"[a-z]+"> {};
struct counting : seq<word, lit<"-">, word, lit<";">> {};
struct branching : seq<lit<"i">, opt<try_first<lit<"-">, word, lit<";">>>, lit<"!">> {};
struct line : alt<try_first<counting>, branching> {};

TEST_CASE("a guard that the parser never came to is not the cause") {
    const auto lost = lost_sentences<grammar<line, contextual>>();
    REQUIRE(!lost.empty());
    CHECK(lost[0].text + ": " + lost[0].message == "i-a;!: in rule line, the guard try_first(counting) holds, and its "
                                                   "way is taken for good, though the text goes on by another.");
}

struct address : token<R"([0-9]{1,3}(\.[0-9]{1,3}){3})"> {};
struct plain_character : token<"[a-z0-9.]"> {};
struct machine_name : plus<alt<plain_character, lit<"!">, token<"%[0-9A-F]{2}">>> {};
struct version : token<R"(v(\.[0-9]\.[0-9]\.[0-9]-rc)?)"> {};

TEST_CASE("a loss is found where many short tokens look like a long one") {
    const auto in_place = lost_sentences<grammar<alt<address, machine_name>, contextual>>();
    REQUIRE(!in_place.empty());
    CHECK(in_place[0].message ==
          "in rule machine_name, the longest match is address, where the text has plain_character.");
    using suffixed = seq<version, star<alt<token<"[0-9.]">, lit<"-">, lit<"!">>>, token<"[a-z]+">>;
    const auto after = lost_sentences<grammar<suffixed, contextual>>();
    REQUIRE(!after.empty());
    CHECK(after[0].message ==
          "in the start expression, the longest match is version, which runs into what comes after.");
}

TEST_CASE("keywords as names, tokens that a skip parts, and guards that do not hold are no losses") {
    using ending = alt<lit<";">, if_ahead<eof>>;
    CHECK(lost_sentences<grammar<star<lit<"let">, name, name, lit<"<">, opt<lit<"<<">>, ending>, ready::blanks>>()
              .empty());
}

} // namespace
