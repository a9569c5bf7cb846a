// The outcome of a parse.
#pragma once

#include <augur/errors/error.hpp>
#include <tuple>

#include <cstdlib>
#include <exception>
#include <optional>

namespace augur {

/// Thrown by `value()` on a result that holds an error. Without exceptions, `value()` aborts.
class bad_parse_result : public std::exception {
public:
    /// Keeps the error's message.
    AUGUR_DETAIL_PER_BUILD explicit bad_parse_result(std::string message)
        : message_(static_cast<std::string&&>(message)) {}

    /// The error's message.
    [[nodiscard]] const char* what() const noexcept override { return message_.c_str(); }

private:
    std::string message_;
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// An optional whose members are all inlined at once. GCC leaves the code for an unread error out of a small program
/// only if no call is given the result's address.
template <class T>
class plain_optional {
public:
    AUGUR_DETAIL_FLAT constexpr plain_optional() : none_() {}
    template <class... Arguments>
        requires std::is_constructible_v<T, Arguments...>
    AUGUR_DETAIL_FLAT constexpr explicit plain_optional(std::in_place_t /*made*/, Arguments&&... arguments)
        : value_(T(static_cast<Arguments&&>(arguments)...)), has_value_(true) {}

    AUGUR_DETAIL_FLAT constexpr explicit operator bool() const { return has_value_; }
    AUGUR_DETAIL_FLAT constexpr T& operator*() & { return value_; }
    AUGUR_DETAIL_FLAT constexpr const T& operator*() const& { return value_; }
    AUGUR_DETAIL_FLAT constexpr T&& operator*() && { return static_cast<T&&>(value_); }

private:
    union {
        no_value none_;
        T value_;
    };
    bool has_value_ = false;
};

template <class T>
inline constexpr bool is_plain_value = std::is_trivially_copyable_v<T> && std::is_trivially_copy_assignable_v<T>;

template <class T>
using optional_for = std::conditional_t<is_plain_value<T>, plain_optional<T>, std::optional<T>>;

/// Room for an error that success leaves untouched.
template <class Error>
union plain_error_room {
    no_value none;
    Error held;

    constexpr plain_error_room() : none() {}
    AUGUR_DETAIL_FLAT constexpr plain_error_room(std::in_place_t /*made*/, const Error& error) : held(error) {}
    AUGUR_DETAIL_FLAT constexpr const Error& operator*() const { return held; }
    AUGUR_DETAIL_FLAT constexpr Error& operator*() { return held; }
};

/// Asks a result for the constructor that takes an error, which may have the type of the value.
struct as_error {};

template <class T, class Error>
class basic_result;

template <class>
inline constexpr bool is_result = false;
template <class T, class Error>
inline constexpr bool is_result<basic_result<T, Error>> = true;

/// A value or an error, shaped like `std::expected`. Only `transform_error` gives an `Error` that is no parse error.
template <class T, class Error>
class [[nodiscard]] basic_result {
public:
    using value_type = T;
    using error_type = Error;

    template <class... Arguments>
    AUGUR_DETAIL_FLAT constexpr explicit basic_result(std::in_place_t /*success*/, Arguments&&... arguments)
        : value_(std::in_place, static_cast<Arguments&&>(arguments)...) {}

    AUGUR_DETAIL_FLAT constexpr basic_result(const error_type& error)
        requires std::is_base_of_v<error_core, Error>
        : error_(std::in_place, error) {}

    constexpr basic_result(as_error /*failure*/, error_type error)
        : error_(std::in_place, static_cast<Error&&>(error)) {}
    template <std::convertible_to<stored<T>> From = stored<T>>
        requires(!is_result<std::remove_cvref_t<From>> && !std::is_base_of_v<error_core, std::remove_cvref_t<From>> &&
                 !std::is_same_v<std::remove_cvref_t<From>, std::in_place_t>)
    constexpr basic_result(From&& value) : value_(std::in_place, static_cast<From&&>(value)) {}

    AUGUR_DETAIL_FLAT constexpr explicit operator bool() const { return static_cast<bool>(value_); }
    [[nodiscard]] AUGUR_DETAIL_FLAT constexpr bool has_value() const { return static_cast<bool>(value_); }

    // Each needs a value. For `void` they give nothing.
    AUGUR_DETAIL_FLAT constexpr decltype(auto) operator*() & { return pass(*value_); }
    AUGUR_DETAIL_FLAT constexpr decltype(auto) operator*() const& { return pass(*value_); }
    AUGUR_DETAIL_FLAT constexpr auto operator*() && { return pass(static_cast<stored<T>&&>(*value_)); }
    AUGUR_DETAIL_FLAT constexpr stored<T>* operator->() AUGUR_DETAIL_BORROWED { return &*value_; }
    AUGUR_DETAIL_FLAT constexpr const stored<T>* operator->() const AUGUR_DETAIL_BORROWED { return &*value_; }

    // Each throws `bad_parse_result` if there is an error.
    constexpr decltype(auto) value() & {
        insist();
        return **this;
    }
    // NOLINTNEXTLINE(modernize-use-nodiscard): it may give nothing
    constexpr decltype(auto) value() const& {
        insist();
        return **this;
    }
    constexpr auto value() && {
        insist();
        return *static_cast<basic_result&&>(*this);
    }

    /// The value, or `other` if there is an error.
    template <std::convertible_to<stored<T>> Other = stored<T>>
    [[nodiscard]] AUGUR_DETAIL_FLAT constexpr stored<T> value_or(Other&& other) const& {
        return value_ ? *value_ : static_cast<stored<T>>(static_cast<Other&&>(other));
    }

    template <std::convertible_to<stored<T>> Other = stored<T>>
    [[nodiscard]] AUGUR_DETAIL_FLAT constexpr stored<T> value_or(Other&& other) && {
        return value_ ? static_cast<stored<T>&&>(*value_) : static_cast<stored<T>>(static_cast<Other&&>(other));
    }

    /// The error, or `other` if there is a value.
    [[nodiscard]] constexpr error_type error_or(const error_type& other) const { return value_ ? other : *error_; }

    // What `next` gives for the value, which is another result; or the error.
    constexpr auto and_then(auto&& next) & { return chained(*this, next); }
    [[nodiscard]] constexpr auto and_then(auto&& next) const& { return chained(*this, next); }
    constexpr auto and_then(auto&& next) && { return chained(static_cast<basic_result&&>(*this), next); }

    // A result that holds what `change` gives for the value, or the error.
    constexpr auto transform(auto&& change) & { return changed(*this, change); }
    [[nodiscard]] constexpr auto transform(auto&& change) const& { return changed(*this, change); }
    constexpr auto transform(auto&& change) && { return changed(static_cast<basic_result&&>(*this), change); }

    // The value; or what `mend` gives for the error, which is another result.
    [[nodiscard]] constexpr auto or_else(auto&& mend) const& { return mended(*this, mend); }
    constexpr auto or_else(auto&& mend) && { return mended(static_cast<basic_result&&>(*this), mend); }

    // The value; or what `change` gives for the error, as the error of another type.
    constexpr auto transform_error(auto&& change) & { return with_changed_error(*this, change); }
    [[nodiscard]] constexpr auto transform_error(auto&& change) const& { return with_changed_error(*this, change); }
    constexpr auto transform_error(auto&& change) && {
        return with_changed_error(static_cast<basic_result&&>(*this), change);
    }

    template <class Other>
    constexpr bool operator==(const basic_result<Other, Error>& other) const {
        if (!value_ || !other) return !value_ && !other && *error_ == other.error();
        if constexpr (std::is_void_v<T>) return true;
        else return *value_ == *other;
    }
    template <class Value>
        requires(!std::is_void_v<T> && !is_result<Value> &&
                 requires(const stored<T>& own, const Value& value) { own == value; })
    constexpr bool operator==(const Value& value) const {
        return value_ && *value_ == value;
    }

    // Each needs an error. A temporary gives a copy, so that a loop over `parse(...).error().expected` is safe.
    [[nodiscard]] constexpr const error_type& error() const& { return *error_; }
    [[nodiscard]] constexpr error_type error() && { return static_cast<Error&&>(*error_); }

private:
    template <class Value>
    AUGUR_DETAIL_FLAT static constexpr decltype(auto) pass([[maybe_unused]] Value&& value) {
        if constexpr (!std::is_void_v<T>) return static_cast<Value&&>(value);
    }

    /// As `std::invoke`, whose header is slow to compile.
    template <class Self, class Function>
    AUGUR_DETAIL_INLINE static constexpr decltype(auto) call_on(Self&& self, Function& function) {
        if constexpr (std::is_void_v<T>) return function();
        else return std::apply(function, std::forward_as_tuple(*static_cast<Self&&>(self).value_));
    }
    template <class Self>
    static constexpr auto chained(Self&& self, auto& next) {
        using result = std::remove_cvref_t<decltype(call_on(static_cast<Self&&>(self), next))>;
        static_assert(is_result<result>, "augur: the function of and_then must give a parse_result");
        if (!self) return result(as_error(), static_cast<Self&&>(self).error());
        return result(call_on(static_cast<Self&&>(self), next));
    }
    template <class Self>
    AUGUR_DETAIL_INLINE static constexpr auto changed(Self&& self, auto& change) {
        using value = std::remove_cvref_t<decltype(call_on(static_cast<Self&&>(self), change))>;
        using result = basic_result<value, Error>;
        if (!self) return result(as_error(), static_cast<Self&&>(self).error());
        if constexpr (std::is_void_v<value>) {
            call_on(static_cast<Self&&>(self), change);
            return result(std::in_place);
        } else {
            return result(std::in_place, call_on(static_cast<Self&&>(self), change));
        }
    }
    template <class Self>
    static constexpr auto mended(Self&& self, auto& mend) {
        using result = std::remove_cvref_t<decltype(mend(static_cast<Self&&>(self).error()))>;
        static_assert(is_result<result>, "augur: the function of or_else must give a parse_result");
        if (!self) return result(mend(static_cast<Self&&>(self).error()));
        return result(std::in_place, *static_cast<Self&&>(self).value_);
    }

    template <class Self>
    static constexpr auto with_changed_error(Self&& self, auto& change) {
        const auto changed_error = [&] {
            return std::apply(change, std::forward_as_tuple(static_cast<Self&&>(self).error()));
        };
        using result = basic_result<T, decltype(changed_error())>;
        if (!self) return result(as_error(), changed_error());
        return result(std::in_place, *static_cast<Self&&>(self).value_);
    }

    constexpr void insist() const {
        if (value_) return;
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
        if constexpr (std::is_base_of_v<error_core, Error>) throw bad_parse_result(error().message());
        else if constexpr (std::is_convertible_v<const Error&, std::string_view>)
            throw bad_parse_result(std::string(std::string_view(error())));
        else throw bad_parse_result("the result holds an error");
#else
        std::abort();
#endif
    }

    optional_for<stored<T>> value_;
    std::conditional_t<std::is_base_of_v<error_core, Error> && is_plain_value<Error>, plain_error_room<Error>,
                       std::optional<Error>>
        error_;
};

/// Stands for the value of a grammar that has already stopped the build, so that its uses add no error.
struct anything {
    template <class T>
    constexpr operator T() const {
        return T{};
    }

    constexpr operator int() const { return 0; }

    template <class Stream>
    friend constexpr Stream& operator<<(Stream& out, anything /*value*/) {
        return out;
    }

    template <class T>
    friend constexpr bool operator==(anything /*left*/, const T& /*right*/) {
        return true;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
