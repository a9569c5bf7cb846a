// A set of a grammar's terminals.
#pragma once

#include <augur/automaton/twins.hpp>
#include <augur/diagnostics/names.hpp>

#include <cstddef>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
inline constexpr int terminal_count = written_rules<Definition>::get().terminals;

/// The terminal that `Symbol` spells, or -1.
template <class Definition, class Symbol>
inline constexpr int terminal_index = [] {
    const terminal_spelling spelled = spell_terminal(syntax_of<Definition>, items_of<Definition, Symbol>.data);
    if (spelled.valid) return written<Definition>::get().terminals.keys.find(spelled.key());
    if constexpr (Definition::template index<Symbol> < 0 && !std::is_same_v<Symbol, typename Symbol::augur_form>) {
        const terminal_spelling base =
            spell_terminal(syntax_of<Definition>, items_of<Definition, typename Symbol::augur_form>.data);
        if (base.valid) return written<Definition>::get().terminals.keys.find(base.key());
    }
    return -1;
}();

/// A set of terminals. It iterates over their display names, in the order in which the grammar first
/// mentions them, with the end of input last.
template <class Definition>
class basic_terminal_set {
public:
    using bits = fixed_bits<terminal_count<Definition>>;

    class iterator {
    public:
        using value_type = std::string_view;
        using reference = std::string_view;
        using pointer = void;
        using difference_type = std::ptrdiff_t;
        using iterator_category = std::input_iterator_tag; // a forward one of C++17 would have to give references
        using iterator_concept = std::forward_iterator_tag;

        constexpr iterator() = default;
        constexpr iterator(const bits& set, int at) : set_(set), at_(at) { settle(); }

        constexpr std::string_view operator*() const { return terminal_names_of<Definition>[at_ % count]; }

        /// The text of the terminal if it is a literal, and otherwise nothing.
        [[nodiscard]] constexpr std::string_view literal() const { return literals_of<Definition>[at_ % count]; }

        constexpr iterator& operator++() {
            ++at_;
            settle();
            return *this;
        }

        constexpr iterator operator++(int) {
            const iterator before = *this;
            ++*this;
            return before;
        }

        friend constexpr bool operator==(const iterator& left, const iterator& right) { return left.at_ == right.at_; }

    private:
        constexpr void settle() {
            while (at_ <= count && !set_.has(at_ % count)) ++at_;
        }

        bits set_{};
        int at_ = count + 1;
    };

    using value_type = std::string_view;
    using const_iterator = iterator;

    constexpr basic_terminal_set() = default;
    constexpr explicit basic_terminal_set(const bits& set) : set_(twins_of<Definition>().as_bases(set)) {}

    [[nodiscard]] constexpr std::size_t size() const { return static_cast<std::size_t>(set_.size()); }
    [[nodiscard]] constexpr bool empty() const { return set_ == bits{}; }

    /// Whether the set has the terminal that `Terminal` spells; false if the grammar has none such.
    template <notation Terminal>
    [[nodiscard]] constexpr bool contains() const {
        constexpr int terminal = terminal_index<Definition, Terminal>;
        if constexpr (terminal < 0) return false;
        else return set_.has(terminal);
    }

    [[nodiscard]] constexpr iterator begin() const { return {set_, 1}; }
    [[nodiscard]] constexpr iterator end() const { return {}; }

    friend constexpr bool operator==(const basic_terminal_set&, const basic_terminal_set&) = default;

    /// For the library's own use.
    friend constexpr const bits& bits_of(const basic_terminal_set& set) { return set.set_; }

private:
    static constexpr int count = terminal_count<Definition>;
    bits set_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

// An iterator holds a copy of its set.
template <class Definition>
inline constexpr bool std::ranges::enable_borrowed_range<augur::detail::basic_terminal_set<Definition>> = true;
