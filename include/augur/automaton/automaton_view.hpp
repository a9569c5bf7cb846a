// A lexer's automaton without the types of its grammar, for the code that explains errors.
#pragma once

#include <augur/support/utf8.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

class automaton_view {
public:
    int classes = 0;
    int states = 0;
    int invalid = 0; ///< what a state accepts that ends no token
    bool bytes = false;

    [[nodiscard]] constexpr virtual int next(int state, int its_class) const = 0;
    [[nodiscard]] constexpr virtual int accepts(int state) const = 0;
    [[nodiscard]] constexpr virtual character classify(const char* at, const char* end) const = 0;

protected:
    ~automaton_view() = default;
};

/// The view of some lexer tables, which it holds.
template <class Tables>
class automaton_in final : public automaton_view {
public:
    constexpr explicit automaton_in(const Tables& tables) : tables_(tables) {
        classes = tables.shape.classes;
        states = tables.shape.states;
        invalid = tables.invalid;
        bytes = tables.bytes;
    }

    [[nodiscard]] constexpr int next(int state, int its_class) const override { return tables_.next(state, its_class); }
    [[nodiscard]] constexpr int accepts(int state) const override { return tables_.accepts.at[state]; }
    [[nodiscard]] constexpr character classify(const char* at, const char* end) const override {
        return tables_.classify(at, end);
    }

private:
    [[no_unique_address]] Tables tables_;
};

template <class Tables>
struct static_automaton {
    static constexpr automaton_in<Tables> one{Tables()};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
