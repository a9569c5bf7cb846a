// A configuration that is parsed wholly at compile time. The program holds only the result.
#include <augur/augur.hpp>

#include <iostream>

namespace config {
using namespace augur;

struct settings {
    std::string_view host = "localhost";
    std::uint16_t port = 80;
    bool verbose = false;
};

struct host : seq<lit<"host">, lit<"=">, token<R"("[^"\n]*")">> {
    static constexpr void action(settings& all, std::string_view quoted) {
        all.host = quoted.substr(1, quoted.size() - 2);
    }
};

struct port : seq<lit<"port">, lit<"=">, ready::integer<std::uint16_t>> {
    static constexpr void action(settings& all, std::uint16_t number) { all.port = number; }
};

struct verbose : lit<"verbose"> {
    static constexpr void action(settings& all) { all.verbose = true; }
};

struct file : grammar<star<alt<host, port, verbose>, lit<";">>, ready::white_space, ready::line_comments<"#">> {};

/// Text with an error is no constant expression, so it stops the build.
consteval settings read(std::string_view text) {
    settings all;
    parse<file>(text, all).value();
    return all;
}

} // namespace config

constexpr config::settings server = config::read(R"(
    host = "example.org";   # where to listen
    port = 8080;
    verbose;
)");

static_assert(server.port == 8080 && server.verbose);

int main() { std::cout << server.host << ':' << server.port << '\n'; }
