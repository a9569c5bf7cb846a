// The file decoder takes any bytes, and gives back any text that is saved as UTF-16 or UTF-32.
#include "harness/encodings.hpp"
#include "input.hpp"
#include "properties/subject.hpp"

#include <augur/file.hpp>

using namespace testing;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view bytes = as_text(data, size);
    const augur::source_text decoded = augur::decode_text(std::string(bytes));
    insist(decoded ? decoded.text.size() <= 2 * size : decoded.text.empty(), "a text has a bounded size");

    // The first character is not zero, or the mark of UTF-16 would be that of UTF-32.
    std::u32string codes = U"\uFEFFa";
    std::string text = "a";
    for (std::size_t at = 0; at < size;) {
        const auto next = augur::detail::decode(&bytes[at], bytes.data() + size);
        if (next.size == 0) break;
        codes += static_cast<char32_t>(next.code);
        text += bytes.substr(at, static_cast<std::size_t>(next.size));
        at += static_cast<std::size_t>(next.size);
    }
    for (const std::size_t unit : {2U, 4U})
        for (const bool big_endian : {false, true})
            insist(augur::decode_text(encoded(codes, unit, big_endian)).text == text, "a saved text comes back");
    return 0;
}
