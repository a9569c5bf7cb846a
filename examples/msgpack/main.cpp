// Prints a MessagePack file as text: as JSON, with an object for each thing that JSON lacks.
#include "../json_string.hpp"
#include "../report.hpp"
#include "document.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace {

using namespace msgpack_format;

class printer {
public:
    std::string out;

    void operator()(const value& any) { std::visit(*this, any.held); }
    void operator()(std::nullptr_t /*nil*/) { out += "null"; }
    void operator()(bool truth) { out += truth ? "true" : "false"; }
    void operator()(std::uint64_t number) { out += std::to_string(number); }
    void operator()(std::int64_t number) { out += std::to_string(number); }

    void operator()(double number) {
        char digits[32];
        const std::string text(digits, static_cast<std::size_t>(std::snprintf(digits, sizeof digits, "%.17g", number)));
        out += std::isfinite(number) ? text : R"({"float":")" + text + "\"}";
    }

    void operator()(std::string_view text) {
        if (is_text(text)) return example::append_json_string(out, text);
        out += R"({"not UTF-8":)" + in_hex(text) + '}';
    }

    void operator()(const raw_bytes& raw) { out += R"({"binary":)" + in_hex(raw.bytes) + '}'; }

    void operator()(const typed_bytes& typed) {
        out += R"({"ext":[)" + std::to_string(typed.type) + ',' + in_hex(typed.bytes) + "]}";
    }

    void operator()(const timestamp& time) {
        out += R"({"timestamp":[)" + std::to_string(time.seconds) + ',' + std::to_string(time.nanoseconds) + "]}";
    }

    void operator()(const std::vector<value>& items) {
        out += '[';
        for (const value& item : items) {
            if (&item != items.data()) out += ',';
            (*this)(item);
        }
        out += ']';
    }

    /// A map with a key that is no text is a list of pairs.
    void operator()(const std::vector<entry>& entries) {
        const bool named = std::all_of(entries.begin(), entries.end(), [](const entry& each) {
            const auto* const key = std::get_if<std::string_view>(&each.key.held);
            return key != nullptr && is_text(*key);
        });
        out += named ? "{" : R"({"map":[)";
        for (const entry& each : entries) {
            (out += &each == entries.data() ? "" : ",") += named ? "" : "[";
            (*this)(each.key);
            out += named ? ':' : ',';
            (*this)(each.item);
            out += named ? "" : "]";
        }
        out += named ? "}" : "]}";
    }

private:
    static bool is_text(std::string_view bytes) {
        return validate<grammar<star<token<R"([\s\S]+)">>>>(bytes).has_value();
    }

    static std::string in_hex(std::string_view bytes) {
        std::string text = "\"";
        for (const char letter : bytes) {
            const auto byte = static_cast<unsigned char>(letter);
            ((text += text.size() > 1 ? "-" : "") += "0123456789abcdef"[byte >> 4U]) += "0123456789abcdef"[byte & 15U];
        }
        return text + '"';
    }
};

} // namespace

int main(int argc, char** argv) {
    if (argc != 2) return example::usage("msgpack FILE");
    const source_text source = example::read(argv[1], false);
    if (!source) return example::unreadable;
    const auto result = parse<document>(source.text);
    if (!result) {
        std::cerr << printable(source.name) << ": " << result.error().message() << '\n';
        return example::invalid;
    }
    printer print;
    print(*result);
    std::cout << print.out << '\n';
    return example::valid;
}
