// What recovery knows about the matches whose values wait.
#pragma once

#include <augur/support/buffer.hpp>
#include <augur/support/value_stack.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A reduction takes the greatest among its operands.
enum class health : unsigned char {
    empty,
    missing, ///< made only of tokens that recovery put in
    sound,
    lost, ///< it has no values
};

template <class Model>
class health_stack {
public:
    /// Whether a token has been put in, or a match has been lost. Until then, each is sound or empty.
    bool troubled = false;

    AUGUR_DETAIL_INLINE constexpr void push(health state) {
        if (state == health::lost) troubled = true;
        static_cast<void>(all_.push(health{state}));
    }
    constexpr void pop() { all_.pop(); }
    constexpr health peek(std::size_t above = 0) { return all_.peek(above); }

    /// A reduction of `Count` matches, or of a token, while there has been no trouble.
    template <int Count>
    AUGUR_DETAIL_INLINE constexpr void join([[maybe_unused]] bool of_token) {
        if constexpr (Count == 0) {
            push(of_token ? health::sound : health::empty);
        } else {
            for (int left = Count; left > 1; --left) {
                all_.peek(1) = larger(all_.peek(1), all_.peek());
                all_.pop();
            }
        }
    }

private:
    value_stack<deferred<health, Model>, 64, true> all_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
