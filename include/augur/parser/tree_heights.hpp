// The option `max_tree_depth`. It finds the height of each match from those of its parts, so operators and left
// recursion count, though they take no room on the parser's stack.
#pragma once

#include <augur/errors/error_facts.hpp>
#include <augur/lexer/lexeme.hpp>
#include <augur/support/value_stack.hpp>
#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Tables>
class tree_heights {
public:
    /// The end of the last token, which is the place of the error.
    std::size_t end = 0;

    AUGUR_DETAIL_INLINE constexpr void pass_token(const lexeme& token) {
        end = token.offset + (token.data == nullptr ? 1 : token.size);
    }

    /// `index` counts from the first mark of this kind. Returns false if the listener stops the parse.
    AUGUR_DETAIL_INLINE constexpr bool hear(int index, auto& listener) {
        std::uint32_t height = 0;
        for (int left = details.at[index] / 2; left > 0; --left) {
            height = larger(height, waiting_.peek());
            waiting_.pop();
        }
        height += static_cast<std::uint32_t>(details.at[index] % 2);
        if (height > options.tree_depth)
            return listener.refuse(parse_error_kind::too_deep, {end, 0, 0, 0}, tree_too_deep);
        return waiting_.push(std::uint32_t{height}) || listener.refuse(parse_error_kind::too_deep, {end, 0, 0, 0}, {});
    }

    constexpr void clear() { waiting_.clear(); }

private:
    using definition = typename Tables::definition;
    static constexpr option_values options = definition::options;

    static constexpr auto details = [] {
        fixed_array<int, Tables::common - Tables::heights> all;
        const written_grammar as_written = written<definition>::get();
        const mark_selection selected = Tables::selection::get();
        for (int index = selected.heights; index < selected.common; ++index)
            all.at[index - selected.heights] = as_written.reductions.details[mark::index_of(selected.marks[index])];
        return all;
    }();

    value_stack<std::uint32_t, larger<std::size_t>(128, 8 * options.value_slots), options.value_slots == 0> waiting_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
