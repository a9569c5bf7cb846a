// Checks a TOML file, or prints its document as the tagged JSON of toml-test.
#include "../json_string.hpp"
#include "../report.hpp"
#include "building.hpp"

#include <cmath>

namespace {

class printer {
public:
    std::string out;

    void operator()(bool truth) { tagged("bool", truth ? "true" : "false"); }
    void operator()(std::int64_t whole) { tagged("integer", std::to_string(whole)); }
    void operator()(const std::string& text) { tagged("string", text); }
    void operator()(double real) {
        char digits[32];
        tagged("float",
               std::isnan(real) ? "nan" : std::string(digits, std::to_chars(digits, digits + sizeof digits, real).ptr));
    }
    void operator()(const toml::moment& when) {
        constexpr const char* types[] = {"datetime", "datetime-local", "date-local", "time-local"};
        tagged(types[static_cast<int>(when.parts)], when.text);
    }
    void operator()(const toml::items& all) {
        out += '[';
        for (const toml::node& each : all.nodes) {
            out += &each == all.nodes.data() ? "" : ",";
            std::visit(*this, each.content);
        }
        out += ']';
    }
    void operator()(const toml::table& all) {
        out += '{';
        for (const toml::entry& each : all.entries()) {
            example::append_json_string(out += &each == all.entries().data() ? "" : ",", each.name);
            out += ':';
            std::visit(*this, each.content.content);
        }
        out += '}';
    }

private:
    void tagged(std::string_view type, std::string_view text) {
        example::append_json_string(((out += R"({"type":")") += type) += R"(","value":)", text);
        out += '}';
    }
};

const char* hint(std::string_view /*before*/, std::string_view after) {
    return after.starts_with('\r') && !after.starts_with("\r\n")
               ? "a line of TOML ends in LF or CRLF, and not in a carriage return (CR) alone"
               : nullptr;
}

} // namespace

int main(int argc, char** argv) {
    const bool tagged = argc == 3 && std::string_view(argv[1]) == "--tagged";
    if (argc != 2 && !tagged) return example::usage("toml [--tagged] FILE");
    const auto source = example::read(argv[argc - 1], false); // TOML is UTF-8 and nothing else
    if (!source) return example::unreadable;
    const auto document = toml::read(source.text);
    if (!document) return example::show(document.error(), source, hint);
    printer print;
    if (tagged) print(*document);
    std::cout << (tagged ? print.out : "valid TOML") << '\n';
}
