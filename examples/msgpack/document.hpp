// MessagePack as a document, whose texts are views of the input.
#pragma once

#include "grammar.hpp"

namespace msgpack_format {

struct value;
struct entry;
struct raw_bytes {
    std::string_view bytes;
};
struct typed_bytes {
    int type;
    std::string_view bytes;
};
struct timestamp {
    std::int64_t seconds;
    std::uint32_t nanoseconds;
};
struct value {
    std::variant<std::nullptr_t, bool, std::uint64_t, std::int64_t, double, std::string_view, raw_bytes, typed_bytes,
                 timestamp, std::vector<value>, std::vector<entry>>
        held;
};
struct entry {
    value key;
    value item;
};

template <class Rule>
struct building {};

template <>
struct building<binary> {
    using value_type = raw_bytes;
};

template <>
struct building<extension> {
    static action_result<std::variant<typed_bytes, timestamp>> action(std::string_view typed) {
        const int type =
            ready::big_endian<std::int8_t>::action(typed); // NOLINT(bugprone-signed-char-misuse): it is signed
        const std::string_view bytes = typed.substr(1);
        const std::size_t size = bytes.size();
        if (type != -1) return typed_bytes{type, bytes};
        if (size != 4 && size != 8 && size != 12) return rejection("a timestamp has 4, 8 or 12 bytes");
        const std::uint32_t head = ready::big_endian<std::uint32_t>::action(bytes);
        const std::int64_t tail = size == 4 ? head : ready::big_endian<std::int64_t>::action(bytes.substr(size - 8));
        const timestamp time{size == 8 ? tail & 0x3FFFFFFFF : tail, size == 4 ? 0 : size == 8 ? head >> 2U : head};
        if (time.nanoseconds > 999'999'999) return rejection("a timestamp has at most 999999999 nanoseconds");
        return time;
    }
};

template <>
struct building<map> {
    using value_type = std::vector<entry>;
};

template <>
struct building<object> {
    using value_type = value;
};

using document = with_actions<message, building>;

} // namespace msgpack_format
