// Source and target types in pairs. A conversion keeps the value, refuses the input, or does not compile.
#include "harness/testing.hpp"

#include <chrono>
#include <cmath>
#include <map>
#include <set>
#include <span>

namespace mp = boost::mp11;
using augur::detail::making;

namespace {

/// The `To` that some values make, or nothing if the input is refused.
template <class To, class... Values>
std::optional<To> made(Values... values) {
    augur::detail::no_context none;
    augur::detail::making_site<augur::detail::no_context> site{none};
    To value = augur::detail::converted<To, augur::detail::step::alternative>(site, std::move(values)...);
    if (site.refusal == nullptr) return value;
    CHECK(making<To, mp::mp_list<Values...>>::can_refuse);
    return std::nullopt;
}

template <class To, class... Values>
constexpr bool compiles = making<To, mp::mp_list<Values...>>::possible;

// Each holder has a `T` somewhere inside it.
template <class T>
struct member {
    T value;
};
template <class T>
struct first_member {
    T value;
    int other = 0;
};
template <class T>
struct inherited : member<T> {};
template <class T>
struct constructed {
    explicit constructed(T given) : value(given) {}
    T value;
};
template <class T>
using in_option = first_member<std::optional<T>>;
template <class T>
using holders = mp::mp_list<T, member<T>, first_member<T>, inherited<T>, constructed<T>, std::optional<T>, in_option<T>,
                            std::vector<T>, std::unique_ptr<T>, std::variant<std::monostate, T>, std::array<T, 1>>;

template <class T, class Holder>
T inside(const Holder& holder) {
    if constexpr (std::is_same_v<T, Holder>) return holder;
    else if constexpr (requires { *holder; }) return *holder;
    else if constexpr (requires { holder.front(); }) return holder.front();
    else if constexpr (requires { holder.index(); }) return std::get<1>(holder);
    else return inside<T>(holder.value);
}

template <class From>
std::vector<From> samples() {
    using limits = std::numeric_limits<From>;
    std::vector<From> all{limits::lowest(), limits::max()};
    for (const long double each : {0.L, 1.L, 2.L, -1.L, 1.5L, -.25L, 127.L, 128.L, -128.L, -129.L, 255.L, 256.L,
                                   70000.L, 16777217.L, 2147483648.L, 4294967296.L, -2147483649.L, 0x1p63L, 0x1p64L})
        if (each >= static_cast<long double>(limits::lowest()) && each < static_cast<long double>(limits::max()))
            all.push_back(static_cast<From>(each));
    return all;
}

template <class T, class Holder, class From>
void check_pair() {
    INFO(augur::detail::full_type_name<From>(), " to ", augur::detail::full_type_name<Holder>());
    for (const From source : samples<From>()) {
        const auto exact = static_cast<long double>(source);
        const bool in_range = exact >= static_cast<long double>(std::numeric_limits<T>::lowest()) &&
                              exact <= static_cast<long double>(std::numeric_limits<T>::max());
        const bool rounds = std::is_floating_point_v<From> && std::is_floating_point_v<T>;
        const bool fits = in_range && (rounds || static_cast<long double>(static_cast<T>(source)) == exact);
        const std::optional<Holder> result = made<Holder>(source);
        REQUIRE(result.has_value() == fits);
        if (fits) REQUIRE(inside<T>(*result) == static_cast<T>(source));
    }
}

template <class T, class From>
void check_holders() {
    [&]<class... Holder>(mp::mp_list<Holder...>) { (check_pair<T, Holder, From>(), ...); }(holders<T>());
}

struct point {
    std::uint8_t x;
    std::uint8_t y;
    bool operator==(const point&) const = default;
};

} // namespace

TEST_CASE("a number keeps its value in every other type of number, or is refused") {
    // The judge is `long double`, which has too few digits for 64-bit integers on some targets.
    using wide = std::conditional_t<(std::numeric_limits<long double>::digits >= 64), std::int64_t, std::int16_t>;
    using numbers =
        mp::mp_list<bool, std::int8_t, std::uint8_t, int, unsigned, wide, std::make_unsigned_t<wide>, float, double>;
    []<class... To, class... From>(mp::mp_list<mp::mp_list<To, From>...>) {
        (check_pair<To, To, From>(), ...);
    }(mp::mp_product<mp::mp_list, numbers, numbers>());
    CHECK(!made<int>(std::nan("")));
    CHECK(std::isinf(*made<float>(HUGE_VAL)));
}

TEST_CASE("that holds wherever the number lies in a type") {
    check_holders<std::uint8_t, int>();
    check_holders<int, double>();

    struct line {
        point from, to;
    };
    CHECK(made<line>(1, 2, 3, 4)->to == point{3, 4});
    CHECK(!made<line>(1, 2, 300, 4));
    CHECK(!made<std::array<std::uint8_t, 2>>(1, 300));
    CHECK(!made<std::pair<std::uint8_t, int>>(300, 1));
    CHECK(!made<std::vector<point>>(std::vector{std::tuple(1, 2), std::tuple(1, 256)}));
    CHECK(!made<std::chrono::duration<std::uint8_t>>(300));
    CHECK(made<std::chrono::seconds>(300)->count() == 300);

    struct flags {
        unsigned kind : 4;
        int offset : 4;
    };
    CHECK(int{made<flags>(15, -8)->offset} == -8);
    CHECK(!made<flags>(16, 0));
    CHECK(!made<flags>(0, 8));
}

TEST_CASE("numbers are the elements of a container, and never its size") {
    CHECK(*made<std::vector<int>>(3, 5) == std::vector{3, 5});
    CHECK(*made<std::vector<double>>(4) == std::vector{4.0});
    CHECK(*made<std::set<int>>(5, 3) == std::set{3, 5});
    CHECK(!made<std::set<int>>(3, 3));
    CHECK(*made<std::optional<std::vector<int>>>(4) == std::vector{4});
    CHECK(*made<std::vector<point>>(3, 5) == std::vector{point{3, 5}});
    CHECK(!compiles<std::vector<std::string>, int>);
    CHECK(!compiles<std::optional<std::vector<std::string>>, int>);
    CHECK(!compiles<std::string, int>);
    CHECK(!compiles<std::string, int, int>);
}

TEST_CASE("nothing becomes a view of a value that is freed") {
    using view = std::string_view;
    using viewers = mp::mp_push_back<holders<view>, std::pair<view, int>, std::span<const char>>;
    []<class... Holder>(mp::mp_list<Holder...>) {
        for (const bool each : {compiles<Holder, std::string>...}) CHECK(!each);
    }(viewers());
    []<class... Holder>(mp::mp_list<Holder...>) {
        for (const view each : {inside<view>(*made<Holder>(view("text")))...}) CHECK(each == "text");
    }(holders<view>());
    CHECK(!compiles<first_member<view>, std::string, int>);
    CHECK(!compiles<std::pair<view, int>, std::string, int>);
    CHECK(!compiles<std::map<view, int>, std::vector<std::tuple<std::string, int>>>);
    CHECK(!compiles<std::span<const int>, std::vector<int>>);
    CHECK(!compiles<member<std::optional<view>>, std::optional<std::string>>);

    struct copying {
        explicit copying(view given) : text(given) {}
        std::string text;
    };
    CHECK(made<copying>(std::string("kept"))->text == "kept");
}

TEST_CASE("a view is found in any member") {
    using augur::detail::holds_view;
    struct tagged {
        int kind;
        union {
            int number;
            double other;
        };
    };
    struct nested {
        std::vector<nested> children;
        std::optional<member<member<member<member<member<std::span<int>>>>>>> deep;
    };
    CHECK(holds_view<inherited<std::string_view>>());
    CHECK(holds_view<nested>());
    CHECK(!holds_view<tagged>());
    CHECK(!holds_view<in_option<std::string>>());
    CHECK(made<tagged>(1, 2)->number == 2);
}

TEST_CASE("a variant takes the most natural alternative") {
    CHECK(made<std::variant<std::int8_t, long, std::vector<int>>>(300)->index() == 1);
    CHECK(made<std::variant<int, long>>(short{3})->index() == 0);
    CHECK(made<member<std::variant<double, bool>>>(true)->value.index() == 1);
    struct overloaded {
        explicit overloaded(double /*number*/) {}
        explicit overloaded(int /*number*/) : whole(true) {}
        bool whole = false;
    };
    CHECK(made<overloaded>(1)->whole);
    CHECK(!made<std::variant<std::int8_t, std::string>>(300));
    CHECK(!compiles<std::variant<std::int8_t, std::uint8_t>, int>);
}
