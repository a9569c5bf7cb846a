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
struct value {
    std::variant<std::nullptr_t, bool, std::uint64_t, std::int64_t, double, std::string_view, raw_bytes, typed_bytes,
                 std::vector<value>, std::vector<entry>>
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
    static typed_bytes action(std::string_view bytes) {
        return {ready::big_endian<std::int8_t>::action(bytes), bytes.substr(1)};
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
