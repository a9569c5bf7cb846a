// Every call on one grammar, behind plain functions, for the tests of what a call may use.
#pragma once

#include <augur/augur.hpp>

#include <string_view>
#include <vector>

namespace testing {

struct named_call {
    const char* name;
    std::size_t (*run)(std::string_view text); ///< the result only keeps the work from being left out
};

struct measured_grammar {
    const char* name;
    std::vector<named_call> calls;
    std::vector<std::string_view> pieces; ///< what its texts are made of
    std::vector<std::string_view> valid;  ///< ordinary sentences
};

inline std::vector<measured_grammar>& measured_grammars() {
    static std::vector<measured_grammar> all;
    return all;
}

/// The calls that a grammar can lack.
enum lacking : unsigned { nothing = 0, search = 1, recovery = 2, values = 4 };

template <class G, unsigned Lacks>
std::vector<named_call> calls_of() {
    using namespace augur;
    using text = std::string_view;
    [[maybe_unused]] static constexpr recovery_options no_cap{.max_errors = ~std::size_t{0}};
    std::vector<named_call> calls{{"validate", [](text all) { return validate<G>(all).error_or({}).offset; }},
                                  {"parse_tree", [](text all) { return parse_tree<G>(all).error_or({}).offset; }},
                                  {"render_error",
                                   [](text all) {
                                       const auto result = validate<G>(all);
                                       return result ? 0 : render_error(result.error(), all).size();
                                   }},
                                  {"validating_stream", [](text all) {
                                       validating_stream<G> pieces;
                                       for (std::size_t at = 0; at < all.size(); at += 9)
                                           pieces.feed(all.substr(at, 9));
                                       return pieces.finish().error_or({}).offset;
                                   }}};
    if constexpr ((Lacks & values) == 0) {
        calls.push_back({"parse", [](text all) { return parse<G>(all).error_or({}).offset; }});
        calls.push_back({"document_stream", [](text all) {
                             std::size_t count = 0;
                             const auto deliver = [&](auto&&... /*value*/) { ++count; };
                             document_stream<G> pieces;
                             for (std::size_t at = 0; at < all.size(); at += 40)
                                 pieces.feed(all.substr(at, 40), deliver);
                             return pieces.finish(deliver).error_or({}).offset + count;
                         }});
    }
    if constexpr ((Lacks & recovery) == 0) {
        calls.push_back({"find_errors", [](text all) { return find_errors<G>(all, no_cap).size(); }});
        calls.push_back(
            {"parse_tree_recovering", [](text all) { return parse_tree_recovering<G>(all, no_cap).errors.size(); }});
        calls.push_back({"completions", [](text all) { return completions<G>(all).size(); }});
        calls.push_back({"tokenize", [](text all) {
                             std::size_t size = 0;
                             for (const auto token : tokenize<G>(all)) size += token.text().size();
                             return size;
                         }});
    }
    if constexpr ((Lacks & (search | values)) == 0)
        calls.push_back({"find_matches", [](text all) {
                             std::size_t size = 0;
                             for (const auto& match : find_matches<G>(all)) size += match.text.size();
                             return size;
                         }});
    return calls;
}

template <class G, unsigned Lacks = nothing>
bool measure(const char* name, std::vector<std::string_view> pieces, std::vector<std::string_view> valid) {
    measured_grammars().push_back({name, calls_of<G, Lacks>(), std::move(pieces), std::move(valid)});
    return true;
}

/// A rule with an action, and a value that needs no heap.
struct acts {
    using value_type = int;
    static int action(auto&&... /*values*/) { return 0; }
};

template <augur::fixed_text Text>
struct sign : augur::lit<Text> {
    static int action(int left, int /*right*/) { return left; }
    static int action(int operand) { return operand; }
};

using any_depth = augur::max_depth<1'000'000'000>;

} // namespace testing
