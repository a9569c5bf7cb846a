// A configuration that is parsed wholly at compile time. The program holds only the result.
#include <augur/augur.hpp>

#include <iostream>

namespace config {
using namespace augur;

struct settings {
    std::string_view host;
    std::optional<std::uint16_t> port;
    bool verbose;
};

struct host : seq<lit<"host">, lit<"=">, ready::delimited<"\"", "\"">, lit<";">> {};
struct port : seq<lit<"port">, lit<"=">, ready::integer<std::uint16_t>, lit<";">> {};
struct lines : any_order<host, opt<port>, as_flag<lit<"verbose">, lit<";">>> {
    using value_type = settings;
};
struct file : grammar<lines, ready::white_space, ready::line_comments<"#">> {};

/// Text with an error is no constant expression, so it stops the build.
consteval settings read(std::string_view text) { return parse<file>(text).value(); }

} // namespace config

constexpr config::settings server = config::read(R"(
    host = "example.org";   # where to listen
    port = 8080;
    verbose;
)");

static_assert(server.port == 8080 && server.verbose);

int main() { std::cout << server.host << ':' << server.port.value_or(80) << '\n'; }
