#include "bench/contestants.hpp"

#include "json/grammar.hpp"

bool bench::augur_tree(std::string_view text) { return augur::parse_tree<json::text>(text).has_value(); }

double bench::bytes_for_each_node(std::string_view text) {
    const auto tree = augur::parse_tree<json::text>(text).value();
    return static_cast<double>(tree.memory()) / static_cast<double>(tree.size());
}
