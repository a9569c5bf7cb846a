// check_lifetimes.sh compiles this with Clang. Exactly the lines that end in "dangles" must get a warning.
#include <augur/augur.hpp>

using namespace augur;

struct entry : token<"[a-z]+"> {
    struct value_type {
        std::string_view name;
    };
};
using words = grammar<entry>;
using numbers = grammar<ready::integer<int>>;

std::string load();
void use(const auto&...) {}

#pragma clang diagnostic warning "-Wdangling" // and never an error
// NOLINTBEGIN(clang-diagnostic-dangling)
void keep_results(int& context) {
    const auto one = parse<words>(load());                              // dangles
    const auto two = parse<words>(load(), context);                     // dangles
    const auto prefix = parse_prefix<words>(load());                    // dangles
    const auto recovered = parse_recovering<words>(load());             // dangles
    const auto tree = parse_tree<words>(load());                        // dangles
    const auto tokens = tokenize<words>(load());                        // dangles
    const auto nodes = parse_tree<words>("a").value().nodes();          // dangles
    for (const auto leaf : parse_tree<words>("a")->leaves()) use(leaf); // dangles
    use(one, two, prefix, recovered, tree, tokens, nodes);
}
// NOLINTEND(clang-diagnostic-dangling)

void use_results_at_once(const std::string& text) {
    const auto number = parse<numbers>(load());
    const auto kept = parse<words>(text);
    const std::string_view name = parse<words>(text)->name;
    const std::string copy(parse<words>(load())->name);
    const std::size_t size = parse_tree<words>(load())->size();
    const auto error = parse<words>(load()).error();
    use(number, kept, name, copy, size, error, parse<words>(load()), parse_tree<words>(load())->nodes());
}
