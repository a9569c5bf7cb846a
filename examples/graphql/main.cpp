// Checks GraphQL documents, lists their definitions, or formats them.
#include "../report.hpp"
#include "formatter.hpp"

namespace {

using namespace graphql;

/// A line for each definition, with its place, and the first line of its description or comments.
example::status outline(const ast::document& document) {
    const auto show = [](const auto& definition) {
        std::string name;
        std::string about = definition.comments.empty() ? "" : definition.comments[0];
        if constexpr (requires { definition.name.text; }) name = definition.name.text;
        else if constexpr (requires { definition.name->text; }) name = definition.name.value_or(ast::name()).text;
        if constexpr (requires { definition.description; }) about = definition.description.value_or(about);
        std::cout << definition.place.line << ':' << definition.place.column << ' ' << (name.empty() ? "-" : name)
                  << (about.empty() ? "" : "  ") << printable(about.substr(0, about.find('\n'))) << '\n';
    };
    for (const ast::definition& each : document.definitions) std::visit(show, each);
    return example::valid;
}

/// As a formatter should, it makes sure that its output means the same.
example::status format(const source_text& source, const ast::document& document) {
    const std::string text = formatter<language>::format(parse_tree<language>(source.text).value());
    if (const auto again = parse<language>(text); !again || *again != document) {
        std::cerr << printable(source.name) << ": formatting would change the document\n";
        return example::unreadable;
    }
    std::cout << text;
    return example::valid;
}

example::status run(std::string_view command, const source_text& source) {
    if (!source) return example::unreadable;
    if (command == "--dialect") {
        const auto verdict = validate<dialect>(source.text);
        return verdict ? example::valid : example::show(verdict.error(), source);
    }
    const auto document = parse<language>(source.text);
    if (!document) return example::check<language>(source);
    return command == "--format"    ? format(source, *document)
           : command == "--outline" ? outline(*document)
                                    : example::valid;
}

} // namespace

int main(int argc, char** argv) {
    const std::string_view command = argc > 1 && std::string_view(argv[1]).starts_with("--") ? argv[1] : "";
    const int first = command.empty() ? 1 : 2;
    if (argc <= first || (first == 2 && command != "--format" && command != "--outline" && command != "--dialect"))
        return example::usage("graphql [--format | --outline | --dialect] FILE...");
    example::status worst = example::valid;
    for (int at = first; at < argc; ++at) worst = std::max(worst, run(command, example::read(argv[at])));
    return worst;
}
