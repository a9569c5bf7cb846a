// The grammars of the short formats, as a user would first write them.
#pragma once

#include "formats.hpp"

#include <augur/augur.hpp>

namespace bench::grammars {
using namespace augur;

template <class Octet>
struct dotted : seq<Octet, lit<".">, Octet, lit<".">, Octet, lit<".">, Octet> {
    static constexpr std::uint64_t action(std::uint64_t a, std::uint64_t b, std::uint64_t c, std::uint64_t d) {
        return 1 + (a << 24U | b << 16U | c << 8U | d);
    }
};
using address = dotted<ready::integer<std::uint8_t>>;

struct own_octet : token<"[0-9]{1,3}"> {
    static constexpr action_result<unsigned> action(std::string_view digits) {
        unsigned value = 0;
        for (const char digit : digits) value = value * 10 + static_cast<unsigned>(digit - '0');
        if (value > 255) return rejection("an octet is at most 255");
        return value;
    }
};

using number = ready::integer<int>;
struct time : seq<lit<"T">, number, lit<":">, number, opt<lit<":">, number>> {
    struct value_type {
        int hour, minute;
        std::optional<int> second;
    };
};
struct date : seq<number, lit<"-">, number, lit<"-">, number, opt<time>> {
    static constexpr std::uint64_t action(int year, int month, int day, const std::optional<time::value_type>& clock) {
        if (!clock) return stamp{year, month, day, 0, 0, 0}.number();
        return stamp{year, month, day, clock->hour, clock->minute, clock->second.value_or(0)}.number();
    }
};

struct add : lit<"+"> {
    static constexpr std::uint64_t action(std::uint64_t one, std::uint64_t other) { return one + other; }
};
struct subtract : lit<"-"> {
    static constexpr std::uint64_t action(std::uint64_t one, std::uint64_t other) { return one - other; }
};
struct multiply : lit<"*"> {
    static constexpr std::uint64_t action(std::uint64_t one, std::uint64_t other) { return one * other; }
};
struct sum;
struct atom : alt<ready::integer<std::uint64_t>, seq<lit<"(">, sum, lit<")">>> {};
struct sum : operators<atom, left<add, subtract>, left<multiply>> {};

} // namespace bench::grammars
