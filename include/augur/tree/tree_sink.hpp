// Builds a lossless tree from the events of a parse.
#pragma once

#include <augur/lexer/lexer.hpp>
#include <augur/parser/event_ordering.hpp>
#include <augur/tree/reduction_shapes.hpp>
#include <augur/tree/syntax_tree.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Offsets and indices have 32 bits.
inline constexpr std::size_t largest_tree = 0xFFFFFFF0;

template <class Definition, class... Omitted>
class tree_sink {
public:
    constexpr tree_sink(std::string_view text, first_refusal& listener) : text_(text), listener_(listener) {}

    AUGUR_DETAIL_INLINE constexpr bool shift(const lexeme& token) {
        if (is_silent_cue<Definition>(token.terminal)) return starts_.open(count_);
        if (!has_room()) return false;
        fill_to(token.offset);
        starts_.open(count_);
        add_leaf(token.missing ? syntax_kind::missing : syntax_kind::token, token.terminal, token.offset + token.size);
        return true;
    }

    constexpr void skip(const lexeme& token) {
        if (token.size == 0 || !has_room()) return;
        fill_to(token.offset);
        add_leaf(syntax_kind::error, 0, token.offset + token.size);
    }

    AUGUR_DETAIL_INLINE constexpr bool mark(int index, const lexeme& /*next*/) {
        const reduction_shape& shape = reduction_shapes<Definition>.at[index];
        const std::uint32_t start = starts_.join(shape.operands, count_);
        if (shape.rule < 0 || (... || (shape.rule == Definition::template index<Omitted>))) return true;
        if (!has_room()) return false;
        add_rule(start, tree_cell::code(syntax_kind::rule, shape.rule + 1), shape.number);
        return true;
    }

    /// Makes the start rule's node the root, over all of the text. `start` is its named type, or -1.
    constexpr basic_tree<Definition> finish(int start) {
        resize(larger<std::size_t>(cells_.size(), count_ + std::size_t{2}));
        tree_cell root{0, 0, 0, tree_cell::code(syntax_kind::rule, start + 1)};
        std::uint32_t at = count_;
        while (at > 0 && cells_[at - 1].kind() != syntax_kind::rule)
            --at; // only skipped text and errors can follow the root
        if (start >= 0 && at > 0 && cells_[at - 1].symbol == root.symbol &&
            !(... || (start == Definition::template index<Omitted>))) {
            root = cells_[at - 1];
            for (--count_; at <= count_; ++at) cells_[at - 1] = {cells_[at].end, at - 1, 0, cells_[at].symbol};
        }
        fill_to(text_.size());
        add_rule(0, root.symbol, root.production);
        resize(count_);
        if (cells_.capacity() - count_ > count_ / 5) cells_ = tree_cells<Definition>(cells_.begin(), cells_.end());
        return access::make<basic_tree<Definition>>(static_cast<tree_cells<Definition>&&>(cells_), text_.data());
    }

private:
    AUGUR_DETAIL_INLINE constexpr bool has_room() { return count_ + std::size_t{2} <= room_ || grow(); }

    constexpr void resize(std::size_t size) {
        if (std::is_constant_evaluated()) cells_.resize(size, {0, 0, 0, 0});
        else cells_.resize(size);
        room_ = size;
    }

    /// Guesses the final size from the text so far, so that the cells are seldom moved.
    AUGUR_DETAIL_APART constexpr bool grow() {
        constexpr std::size_t block = 512;
        if (count_ >= largest_tree - block) return listener_.refuse(parse_error_kind::too_long, {end_, 0, 0, 0}, {});
        const std::size_t wanted = room_ + smaller(block, 8 + 2 * text_.size());
        const double guess = 1.08 * count_ * static_cast<double>(text_.size()) / (static_cast<double>(end_) + 1);
        const double most = static_cast<double>(wanted) * (count_ < 8 * block ? 8 : 512);
        const std::size_t size =
            smaller(largest_tree, larger(wanted + wanted / 8, static_cast<std::size_t>(smaller(guess, most))));
        cells_.reserve(size);
        resize(size);
        return true;
    }

    AUGUR_DETAIL_INLINE constexpr void fill_to(std::size_t offset) {
        if (offset > end_) add_leaf(syntax_kind::skipped, 0, offset);
    }

    AUGUR_DETAIL_INLINE constexpr void add_leaf(syntax_kind kind, int index, std::size_t end) {
        end_ = end;
        cells_[count_] = {static_cast<std::uint32_t>(end), count_, 0, tree_cell::code(kind, index)};
        ++count_;
    }

    AUGUR_DETAIL_INLINE constexpr void add_rule(std::uint32_t start, std::uint16_t symbol, std::uint16_t production) {
        tree_cell* const cells = cells_.data();
        const std::uint32_t self = count_++;
        std::uint32_t later = 0;
        for (std::uint32_t after = self; after > start; after = cells[after - 1].first) {
            cells[after - 1].parent = self;
            cells[after - 1].next = later;
            later = after - 1;
        }
        if (start < self) cells[self - 1].next = later;
        cells[self] = {static_cast<std::uint32_t>(end_), start, tree_cell::none, symbol, production};
    }

    std::string_view text_;
    first_refusal& listener_;
    tree_cells<Definition> cells_;
    match_starts<deferred<std::uint32_t, Definition>> starts_;
    std::size_t room_ = 0; ///< the size of `cells_`, without a division
    std::size_t end_ = 0;
    std::uint32_t count_ = 0;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
