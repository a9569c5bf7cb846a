// Prints a line for each file: its tree by the grammar `AUGUR_TRIED`, as ANTLR writes one, or `error`.
#include <augur/augur.hpp>

#include <fstream>
#include <iostream>
#include <sstream>

namespace {

void print(auto node) {
    if (node.kind() == augur::syntax_kind::token) {
        for (const char letter : node.text()) {
            const std::size_t control = std::string_view("\t\n\r").find(letter);
            if (control == std::string_view::npos) std::cout << letter;
            else std::cout << '\\' << "tnr"[control];
        }
        return;
    }
    bool is_open = false;
    for (const auto child : node.children()) {
        if (child.kind() == augur::syntax_kind::skipped) continue;
        if (!std::exchange(is_open, true)) std::cout << '(' << node.name();
        std::cout << ' ';
        print(child);
    }
    std::cout << (is_open ? ")" : node.name().starts_with("end ") ? "<EOF>" : node.name());
}

template <class G>
void print_file(const char* name) {
    std::ostringstream whole;
    whole << std::ifstream(name, std::ios::binary).rdbuf();
    const std::string text = whole.str();
    if (const auto tree = augur::parse_tree<G>(text)) print(tree->root());
    else std::cout << "error";
    std::cout << '\n';
}

} // namespace

#if defined(AUGUR_TRIED)
int main(int argc, char** argv) {
    for (int at = 1; at < argc; ++at) print_file<AUGUR_TRIED>(argv[at]);
}
#endif
