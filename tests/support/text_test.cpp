#include "harness/testing.hpp"

using namespace augur::detail;

TEST_CASE("every scalar value survives UTF-8, and no surrogate does") {
    for (int code = 0; code <= last_code_point; code += code < 0x11000 ? 1 : 257) {
        std::string bytes;
        encode(code, [&](char byte) { bytes += byte; });
        const character found = decode(bytes.data(), bytes.data() + bytes.size());
        const bool surrogate = code >= first_surrogate && code <= last_surrogate;
        if (surrogate ? found.size != 0 : found.code != code || found.size != static_cast<int>(bytes.size()))
            FAIL(code);
    }
}

TEST_CASE("what a terminal would act on is escaped") {
    CHECK(augur::printable("a\x1B[2J\t\xC2\x9B\xFF\xC3\xA9") == "a\\x1B[2J\\t\\u009B\\xFF\xC3\xA9");
}

TEST_CASE("a short text is cut between characters") {
    CHECK(short_text<8>("abcd\xC3\xA9xyz").view() == "abcd...");
    CHECK(short_text<8>("abcdefgh").view() == "abcdefgh");
}

TEST_CASE("a type is named without its scopes") {
    struct local {};
    CHECK(type_name<local> == "local");
    CHECK(type_name<augur::rewrite> == "rewrite");
}

namespace {
template <augur::fixed_text>
struct with_text {
    struct inner;
};
template <class, char>
struct with_arguments;
} // namespace

TEST_CASE("a name is whole whatever signs its arguments hold") {
    CHECK(augur::detail::type_name<with_text<"a > \"b::c <">> == "with_text");
    CHECK(augur::detail::type_name<with_text<">">::inner> == "inner");
    CHECK(augur::detail::type_name<with_arguments<int, '>'>> == "with_arguments<int, '>'>");
}
