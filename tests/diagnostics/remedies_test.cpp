// Advice is held against a plain LL(1) interpreter that searches for a use of every production.
#include "harness/testing.hpp"
#include "harness/toy_parser.hpp"

#include <map>

using namespace testing;

namespace {

/// Writes `greedy` around each part of a rule that reads as `wanted`.
void write_greedy(expression& part, const std::string& wanted) {
    const bool here = show(part) == wanted;
    for (expression& child : part.children) write_greedy(child, wanted);
    if (here) part = {form::greedy, 0, {part}};
}

/// `opt<lit<"a">, R1>` as `opt(a R1)`.
std::string as_shown(std::string type) {
    const std::pair<std::string, std::string> changes[] = {{"lit<\"", ""}, {"\">", ""}, {"eps", "seq()"},
                                                           {"<", "("},     {">", ")"},  {",", ""}};
    for (const auto& [from, to] : changes)
        for (std::size_t at = type.find(from); at != std::string::npos; at = type.find(from))
            type.replace(at, from.size(), to);
    return type;
}

/// Whether the parser can complete every production, and then take a token. It tries the lowest stacks first. A
/// negative symbol marks the end of a production.
bool uses_every_production(const detail::checked_rules& all) {
    const detail::flat_grammar& rules = all.rules;
    std::set<int> unused;
    for (int production = 0; production < rules.productions(); ++production)
        if (all.sets.reachable[rules.heads[production]] != 0) unused.insert(production);
    std::multimap<std::size_t, std::vector<int>> open{{2, {0, detail::rule_base + rules.starts[0]}}};
    std::set<std::vector<int>> seen;
    while (!open.empty() && !unused.empty() && seen.size() < 3000) {
        const std::vector<int> from = open.extract(open.begin()).mapped();
        for (int terminal = 0; terminal < rules.terminals; ++terminal) {
            std::vector<std::pair<std::vector<int>, std::vector<int>>> ways{{from, {}}};
            while (!ways.empty()) {
                auto [stack, completed] = ways.back();
                ways.pop_back();
                for (; stack.back() < 0; stack.pop_back()) completed.push_back(-1 - stack.back());
                const int top = stack.back();
                stack.pop_back();
                if (top == terminal) {
                    for (const int production : completed) unused.erase(production);
                    std::erase_if(stack, [&](int symbol) { return symbol < 0 && !unused.contains(-1 - symbol); });
                    if (top != 0 && stack.size() < 40 && seen.insert(stack).second) open.emplace(stack.size(), stack);
                }
                if (!detail::is_rule(top)) continue;
                for (const int production :
                     predicted_productions(rules, all.sets, top - detail::rule_base, terminal).all) {
                    auto& grown = ways.emplace_back(stack, completed).first;
                    grown.push_back(-1 - production);
                    for (auto body = detail::without_marks(rules.bodies[production]); body.size > 0;)
                        grown.push_back(body.pop());
                }
            }
        }
    }
    return unused.empty();
}

constexpr detail::type_names rule_names[] = {{"R0", ""}, {"R1", ""}, {"R2", ""}, {"R3", ""}};

std::string between(const std::string& text, const std::string& before, const std::string& after) {
    const std::size_t start = text.find(before);
    if (start == std::string::npos) return "";
    return text.substr(start + before.size(), text.find(after, start + before.size()) - start - before.size());
}

} // namespace

TEST_CASE("each remedy that a message offers settles the conflict, and leaves nothing dead") {
    std::map<std::string, int> offers;
    for (std::uint64_t seed = 0; seed < 5000; ++seed) {
        dice source(seed);
        const toy_grammar drawn = random_grammar(source);
        const toy_parser parser(drawn);
        if (parser.all.conflicts.size() == 0 || parser.all.conflicts.size() > 2) continue;
        const augur::grammar_conflict found = detail::list_conflicts(parser.all, rule_names)[0];
        INFO(show(drawn), found.message);
        const auto remains_with = [&](const detail::settings& options) {
            const toy_parser other(drawn, options);
            const int rule = parser.all.conflicts[0].rule;
            for (int index = 0; index < other.all.conflicts.size(); ++index)
                if (const int troubled = other.all.conflicts[index].rule;
                    options.rewrite ? holder_of(other.all.rules, troubled) == holder_of(parser.all.rules, rule)
                                    : troubled == rule)
                    return true;
            return false;
        };
        if (found.message.find("rewrite option would") != std::string::npos) {
            ++offers["rewrite"];
            REQUIRE_FALSE(remains_with({.rewrite = true}));
        }
        if (const std::string tokens = between(found.message, " lookahead<", ">"); !tokens.empty()) {
            ++offers[tokens == "2" ? "two tokens" : "more tokens"];
            REQUIRE_FALSE(remains_with({.lookahead = std::stoi(tokens)}));
            REQUIRE(remains_with({.lookahead = std::stoi(tokens) - 1}));
        }
        const std::string type = between(found.message + " ", "that is greedy<", ">. ");
        offers[type.empty() ? "no greedy" : "greedy"] += found.kind == augur::conflict_kind::first_follow ? 1 : 0;
        if (type.empty()) continue;
        toy_grammar advised = drawn;
        write_greedy(advised.rules[std::stoul(between(found.message, "In rule R", ","))], as_shown(type));
        const toy_parser after(advised);
        REQUIRE(after.all.conflicts.size() < parser.all.conflicts.size());
        REQUIRE(uses_every_production(after.all));
    }
    for (const char* kind : {"rewrite", "two tokens", "more tokens", "greedy", "no greedy"}) CHECK(offers[kind] > 10);
}

TEST_CASE("what is called dead is never used") {
    int dead = 0;
    for (std::uint64_t seed = 0; seed < 3000; ++seed) {
        dice source(seed);
        toy_grammar drawn = random_grammar(source);
        const auto everywhere = [](const auto& self, expression& part) -> void {
            for (expression& child : part.children) self(self, child);
            if (part.kind >= form::option) part = {form::greedy, 0, {part}};
        };
        for (expression& rule : drawn.rules) everywhere(everywhere, rule);
        const toy_parser parser(drawn);
        if (parser.all.conflicts.size() > 0) continue;
        const auto found = detail::run_whole<detail::dead_use_search>(parser.all.rules, parser.all.sets);
        if (found.uses.size == 0 || !detail::is_terminal(parser.all.rules.bodies[found.uses[0]][found.uses[1]]) ||
            ++dead > 25)
            continue;
        INFO(show(drawn));
        REQUIRE_FALSE(uses_every_production(parser.all));
    }
    CHECK(dead > 10);
}
