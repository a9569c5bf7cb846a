// Shows the parts of a URI reference.
#include "../report.hpp"
#include "grammar.hpp"

int main(int argc, char** argv) {
    if (argc != 2) return example::usage("uri TEXT, or uri - for standard input");
    const augur::source_text source = example::read_argument(argv[1]);
    if (!source) return example::unreadable;
    const auto parsed = augur::parse<uri::URI_reference>(source.text);
    if (!parsed) return example::show(parsed.error(), source);
    const auto show = [](const char* name, std::optional<std::string_view> part) {
        if (part) std::cout << name << ": " << *part << '\n';
    };
    show("scheme", parsed->scheme);
    if (const auto& server = parsed->part.authority) {
        show("user", server->user);
        show("host", server->host);
        show("port", server->port);
    }
    show("path", parsed->part.path);
    show("query", parsed->query);
    show("fragment", parsed->fragment);
    return example::valid;
}
