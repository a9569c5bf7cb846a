// Prints a MessagePack file as text: as JSON, with an object for each thing that JSON lacks.
#include "../json_string.hpp"
#include "../report.hpp"
#include "document.hpp"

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
        out.append(digits, static_cast<std::size_t>(std::snprintf(digits, sizeof digits, "%.17g", number)));
    }

    void operator()(std::string_view text) {
        if (validate<grammar<star<token<R"([\s\S]+)">>>>(text)) return example::append_json_string(out, text);
        out += R"({"not UTF-8":)" + in_hex(text) + '}';
    }

    void operator()(const raw_bytes& raw) { out += R"({"binary":)" + in_hex(raw.bytes) + '}'; }

    void operator()(const typed_bytes& typed) {
        const std::size_t size = typed.bytes.size();
        if (typed.type != -1 || (size != 4 && size != 8 && size != 12)) {
            out += R"({"ext":[)" + std::to_string(typed.type) + ',' + in_hex(typed.bytes) + "]}";
            return;
        }
        const std::uint32_t head = ready::big_endian<std::uint32_t>::action(typed.bytes);
        const std::int64_t tail =
            size == 4 ? head : ready::big_endian<std::int64_t>::action(typed.bytes.substr(size - 8));
        const std::int64_t seconds = size == 8 ? tail & 0x3FFFFFFFF : tail;
        const std::uint32_t nanoseconds = size == 4 ? 0 : size == 8 ? head >> 2U : head;
        out += R"({"timestamp":[)" + std::to_string(seconds) + ',' + std::to_string(nanoseconds) + "]}";
    }

    void operator()(const entry& pair) {
        (*this)(pair.key);
        out += ':';
        (*this)(pair.item);
    }

    template <class Item>
    void operator()(const std::vector<Item>& items) {
        const std::string_view brackets = std::is_same_v<Item, entry> ? "{}" : "[]";
        out += brackets[0];
        for (const Item& item : items) {
            if (&item != items.data()) out += ',';
            (*this)(item);
        }
        out += brackets[1];
    }

private:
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
