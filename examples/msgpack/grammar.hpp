// All of MessagePack. The actions that make a document are in document.hpp.
#pragma once

#include <augur/augur.hpp>

namespace msgpack_format {
using namespace augur;

/// A first byte that holds a count in its low bits.
template <fixed_text Pattern, unsigned Mask>
struct small_count : token<Pattern> {
    static constexpr auto display_name = "a value";
    static constexpr std::size_t count(std::string_view byte) { return static_cast<unsigned char>(byte[0]) & Mask; }
};

template <fixed_text First, class Number>
using after = seq<lit<First>, ready::big_endian<Number>>;

/// The size of an extension leaves out the byte for its type.
template <class Number>
struct extension_size : ready::big_endian<Number> {
    static constexpr std::size_t count(std::string_view bytes) {
        const std::size_t size = ready::big_endian<Number>::count(bytes);
        return size + 1 == 0 ? size : size + 1;
    }
};

struct fixed_extension : token<R"([\xD4-\xD8])"> {
    static constexpr auto display_name = "a value";
    static constexpr std::size_t count(std::string_view byte) {
        return (1U << (static_cast<unsigned char>(byte[0]) - 0xD4U)) + 1;
    }
};

struct small_integer : token<R"([\x00-\x7F\xE0-\xFF])"> {
    static constexpr auto display_name = "a value";
    static constexpr std::int8_t action(std::string_view byte) { return static_cast<std::int8_t>(byte[0]); }
};

/// Each alternative of `Sizes` gives a `Wide`.
template <class Wide, class... Sizes>
struct widened : alt<Sizes...> {
    static constexpr Wide action(auto narrow) { return narrow; }
};

struct object;
// clang-format off
struct nil : as_value<nullptr, lit<"\xC0">> {};
struct boolean : alt<as_value<false, lit<"\xC2">>, as_value<true, lit<"\xC3">>> {};
struct natural : widened<std::uint64_t, after<"\xCC", std::uint8_t>, after<"\xCD", std::uint16_t>,
                         after<"\xCE", std::uint32_t>, after<"\xCF", std::uint64_t>> {};
struct integer : widened<std::int64_t, small_integer, after<"\xD0", std::int8_t>, after<"\xD1", std::int16_t>,
                         after<"\xD2", std::int32_t>, after<"\xD3", std::int64_t>> {};
struct real : widened<double, after<"\xCA", float>, after<"\xCB", double>> {};
struct string : counted_bytes<alt<small_count<R"([\xA0-\xBF])", 31>, after<"\xD9", std::uint8_t>,
                                  after<"\xDA", std::uint16_t>, after<"\xDB", std::uint32_t>>> {};
struct binary : counted_bytes<alt<after<"\xC4", std::uint8_t>, after<"\xC5", std::uint16_t>, after<"\xC6", std::uint32_t>>> {};
struct extension : counted_bytes<alt<fixed_extension, seq<lit<"\xC7">, extension_size<std::uint8_t>>,
                                     seq<lit<"\xC8">, extension_size<std::uint16_t>>,
                                     seq<lit<"\xC9">, extension_size<std::uint32_t>>>> {};
struct array : counted_list<alt<small_count<R"([\x90-\x9F])", 15>, after<"\xDC", std::uint16_t>, after<"\xDD", std::uint32_t>>,
                            object> {};
struct map : counted_list<alt<small_count<R"([\x80-\x8F])", 15>, after<"\xDE", std::uint16_t>, after<"\xDF", std::uint32_t>>,
                          object, object> {};
// clang-format on
struct object : alt<nil, boolean, natural, integer, real, string, binary, extension, array, map> {
    static constexpr auto display_name = "a value";
};

/// The depth is one that the destructor of a document can bear.
struct message : grammar<object, contextual, byte_mode, max_depth<500>> {};

} // namespace msgpack_format
