// The outcome of a parse.
#pragma once

#include <augur/errors/error.hpp>

#include <cstdlib>
#include <exception>
#include <optional>

namespace augur {

/// Thrown by `value()` on a result that holds an error. Without exceptions, `value()` aborts.
class bad_parse_result : public std::exception {
public:
    /// Keeps the error's message.
    explicit bad_parse_result(std::string message) : message_(static_cast<std::string&&>(message)) {}

    /// The error's message.
    [[nodiscard]] const char* what() const noexcept override { return message_.c_str(); }

private:
    std::string message_;
};

} // namespace augur

namespace augur::detail {

/// A value or an error, shaped like `std::expected`.
template <class T, class Definition>
class [[nodiscard]] basic_result {
public:
    using value_type = T;
    using error_type = basic_error<Definition>;

    template <class... Arguments>
    constexpr explicit basic_result(std::in_place_t /*success*/, Arguments&&... arguments)
        : value_(std::in_place, static_cast<Arguments&&>(arguments)...) {}

    constexpr basic_result(const error_type& error) : error_(error) {}

    constexpr explicit operator bool() const { return value_.has_value(); }
    [[nodiscard]] constexpr bool has_value() const { return value_.has_value(); }

    // Each needs a value. For `void` they give nothing.
    constexpr decltype(auto) operator*() & { return pass(*value_); }
    constexpr decltype(auto) operator*() const& { return pass(*value_); }
    constexpr auto operator*() && { return pass(static_cast<stored<T>&&>(*value_)); }
    constexpr stored<T>* operator->() { return &*value_; }
    constexpr const stored<T>* operator->() const { return &*value_; }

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
    template <std::convertible_to<stored<T>> Other>
    [[nodiscard]] constexpr stored<T> value_or(Other&& other) const& {
        return value_ ? *value_ : static_cast<stored<T>>(static_cast<Other&&>(other));
    }

    // Each needs an error. A temporary gives a copy, so that a loop over `parse(...).error().expected` is safe.
    [[nodiscard]] constexpr const error_type& error() const& { return *error_; }
    [[nodiscard]] constexpr error_type error() && { return *error_; }

private:
    template <class Value>
    static constexpr decltype(auto) pass([[maybe_unused]] Value&& value) {
        if constexpr (!std::is_void_v<T>) return static_cast<Value&&>(value);
    }

    constexpr void insist() const {
        if (value_) return;
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
        throw bad_parse_result(error().message());
#else
        std::abort();
#endif
    }

    std::optional<stored<T>> value_;
    std::optional<error_type> error_;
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

} // namespace augur::detail
