// JSON, as in RFC 8259.
#pragma once

#include <augur/augur.hpp>

namespace json {
using namespace augur;

inline constexpr fixed_text string_pattern = R"("([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*")";
inline constexpr fixed_text number_pattern = R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?)";

struct value;
struct string : token<string_pattern> {};
struct number : token<number_pattern> {};
struct member : seq<string, lit<":">, value> {};
struct object : seq<lit<"{">, opt<list<member, lit<",">>>, lit<"}">> {};
struct array : seq<lit<"[">, opt<list<value, lit<",">>>, lit<"]">> {};
struct value : alt<object, array, string, number, lit<"true">, lit<"false">, lit<"null">> {
    static constexpr auto display_name = "a value";
};

struct text : grammar<value, ready::white_space> {};

} // namespace json
