// Actions that fill a struct by the names of a rule's parts, and not by their order. The grammar tool writes their
// uses.
#pragma once

#include <augur/values/conversion_rules.hpp>

#include <memory>
#include <string>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Its address stands for `Key`, so that the values of all tokens have one type, and a choice of them is no variant.
template <class Key>
inline char key_of = 0; // were it constant, a linker might merge them

template <class T>
struct keyed_value {
    const char* key;
    T value;
};

template <class T>
inline constexpr bool is_keyed = false;
template <class T>
inline constexpr bool is_keyed<keyed_value<T>> = true;

/// What a member holds one of, none or several of.
template <class Member>
struct member_item {
    using type = Member;
    static constexpr void put(Member& to, Member&& item) { to = std::move(item); }
};
template <class T>
struct member_item<std::optional<T>> {
    using type = T;
    static constexpr void put(std::optional<T>& to, T&& item) { to.emplace(std::move(item)); }
};
template <class T>
struct member_item<std::unique_ptr<T>> {
    using type = T;
    static constexpr void put(std::unique_ptr<T>& to, T&& item) { to = std::make_unique<T>(std::move(item)); }
};
template <class T>
struct member_item<std::vector<T>> {
    using type = T;
    static constexpr void put(std::vector<T>& to, T&& item) { to.push_back(std::move(item)); }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::struct_parts::inline AUGUR_DETAIL_BUILD {

/// The key of what is `labelled` with this name.
template <fixed_text Name>
struct label {};

/// The keys of the two operands of an operator.
struct left_operand {};
struct right_operand {};

/// The actions of a token: it gives its text to the member whose key is `Token`.
template <class Token>
struct token_member {
    using augur_takes_text = void;
    static constexpr auto action(std::string_view text) {
        using kept = detail::deferred<std::string, Token>;
        return detail::keyed_value<kept>{&detail::key_of<Token>, kept(text)};
    }
};

/// `Part`, whose one value goes to the member with the key `label<Name>`.
template <fixed_text Name, class Part>
struct labelled : without_node<seq<Part>> {
    template <class T>
    static constexpr auto action(T&& value) {
        using kept = std::conditional_t<std::is_convertible_v<T, std::string_view>, std::string, T>;
        return detail::keyed_value<kept>{&detail::key_of<label<Name>>, kept(std::forward<T>(value))};
    }
};

/// A member of a struct. It takes the values with that `Key`; without one, those of its type that have none.
template <auto Pointer, class Key = void>
struct member {
    template <class Struct, class T>
    static constexpr bool take(Struct& whole, const char* key, T& value) {
        using item = detail::member_item<std::remove_reference_t<decltype(whole.*Pointer)>>;
        if constexpr (std::is_same_v<typename item::type, T>) {
            if (key == &detail::key_of<Key>) item::put(whole.*Pointer, std::move(value));
            return key == &detail::key_of<Key>;
        } else {
            return false;
        }
    }
};

/// The actions of a rule: it makes a `Struct` with the `place` of the match, and hands each value to its `member`.
template <class Struct, class... Members>
struct struct_of {
    using value_type = Struct;

    template <class... Values>
    static constexpr Struct action(text_place place, Values&&... values) {
        Struct whole{};
        whole.place = place;
        [[maybe_unused]] std::size_t nth = 0;
        (hand_out_operand(whole, nth++, sizeof...(Values), values), ...);
        return whole;
    }

private:
    template <class T>
    static constexpr bool offer([[maybe_unused]] Struct& whole, [[maybe_unused]] const char* key,
                                [[maybe_unused]] T& value) {
        bool taken = false;
        [[maybe_unused]] const bool each[] = {
            false, (taken = taken || Members::take(whole, key, value))...}; // a fold nests too deeply for Clang
        return taken;
    }

    template <class T>
    static constexpr void hand_out_operand(Struct& whole, [[maybe_unused]] std::size_t nth,
                                           [[maybe_unused]] std::size_t count, T& value) {
        if constexpr (std::is_same_v<T, Struct>)
            if ((nth == 0 && offer(whole, &detail::key_of<left_operand>, value)) ||
                (nth + 1 == count && offer(whole, &detail::key_of<right_operand>, value)))
                return;
        hand_out(whole, value);
    }

    template <class T>
    static constexpr void hand_out(Struct& whole, T& value) {
        if constexpr (detail::is_keyed<T>) {
            offer(whole, value.key, value.value);
        } else if constexpr (detail::is_made_by<T, std::optional>) {
            if (value) hand_out(whole, *value);
        } else if constexpr (detail::is_made_by<T, std::vector>) {
            for (auto& item : value) hand_out(whole, item);
        } else if constexpr (detail::is_made_by<T, std::tuple>) {
            std::apply([&](auto&... parts) { (hand_out(whole, parts), ...); }, value);
        } else if constexpr (detail::is_variant<T>::value) {
            boost::mp11::mp_with_index<std::variant_size_v<T>>(
                value.index(), [&](auto index) { hand_out(whole, *std::get_if<index>(&value)); });
        } else {
            offer(whole, &detail::key_of<void>, value);
        }
    }
};

} // namespace augur::struct_parts::inline AUGUR_DETAIL_BUILD
