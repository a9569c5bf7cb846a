// Builds a lossless tree from the events of a parse.
#pragma once

#include <augur/lexer/lexer.hpp>
#include <augur/parser/event_ordering.hpp>
#include <augur/tree/reduction_shapes.hpp>
#include <augur/tree/syntax_tree.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Offsets and indices have 32 bits.
inline constexpr std::size_t largest_tree = 0xFFFFFFF0;

template <class G, class... Omitted>
class tree_sink : public sink_defaults {
    using Definition = typename G::augur_definition;

public:
    using structure = structure_of<G, Omitted...>;
    static constexpr bool gains_by_code = true;

    constexpr tree_sink(std::string_view text, first_refusal& listener) : text_(text), listener_(listener) {}

    AUGUR_DETAIL_INLINE constexpr bool shift(const lexeme& token) {
        if (is_silent_cue<Definition>(token.terminal))
            return !structure::opens.at[token.terminal] || starts_.open(index(count_));
        if (!add_comments(token) || !has_room()) return false;
        fill_to(token.offset);
        if (structure::opens.at[token.terminal]) starts_.open(index(count_));
        add_leaf(token.missing ? syntax_kind::missing : syntax_kind::token, token.terminal, token.offset + token.size);
        return true;
    }

    constexpr void skip(const lexeme& token) {
        if (token.size == 0 || !add_comments({end_of_input, token.offset, token.data, token.size}) || !has_room())
            return;
        fill_to(token.offset);
        add_between(syntax_kind::error, token.offset + token.size);
    }

    AUGUR_DETAIL_INLINE constexpr bool mark(int which, const lexeme& /*next*/) {
        const reduction_shape& shape = structure::shapes.at[which];
        const std::uint32_t start = starts_.join(shape, index(count_));
        if (shape.rule >= 0) {
            if (!has_room()) return false;
            add_rule(start, tree_cell::code(syntax_kind::rule, shape.rule + 1), shape.number);
        }
        if (has_empties && shape.placed && start < solid_) solid_ = count_;
        return true;
    }

    /// Makes the start rule's node the root, over all of the text. `start` is its named type, or -1.
    constexpr basic_tree<Definition> finish(int start) {
        resize(larger(cells_.size(), count_ + 2));
        tree_cell root{0, 0, 0, tree_cell::code(syntax_kind::rule, start + 1)};
        std::size_t at = count_;
        while (at > 0 && cells_[at - 1].kind() != syntax_kind::rule)
            --at; // only skipped text and errors can follow the root
        if (start >= 0 && at > 0 && cells_[at - 1].symbol == root.symbol &&
            !(... || (start == Definition::template index<Omitted>))) {
            root = cells_[at - 1];
            for (--count_; at <= count_; ++at) cells_[at - 1] = {cells_[at].end, index(at - 1), 0, cells_[at].symbol};
        }
        solid_ = smaller(solid_, count_);
        if constexpr (Definition::has_comments) {
            add_comments({end_of_input, text_.size()});
            resize(larger(cells_.size(), count_ + 2));
        }
        fill_to(text_.size());
        if (count_ == 0) cells_[count_++] = root;
        else add_rule(0, root.symbol, root.production);
        cells_[count_ - 1].parent = tree_cell::none;
        cells_[count_ - 1].next = 0;
        resize(count_);
        if (cells_.capacity() - count_ > count_ / 5) cells_ = tree_cells<Definition>(cells_.begin(), cells_.end());
        return access::make<basic_tree<Definition>>(static_cast<tree_cells<Definition>&&>(cells_), text_.data());
    }

private:
    /// Whether a node can begin with an empty match, whose place is open until the next token comes.
    static constexpr bool has_empties = structure::has_empty_starts || lexer_tables<Definition>::shape.counts ||
                                        lexer_tables<Definition>::shape.adjacent_end >= 0;

    AUGUR_DETAIL_INLINE static constexpr std::uint32_t index(std::size_t at) { return static_cast<std::uint32_t>(at); }

    AUGUR_DETAIL_INLINE constexpr bool has_room() { return count_ + 2 <= room_ || grow(); }

    constexpr void resize(std::size_t size) {
        if (AUGUR_DETAIL_CONSTANT) cells_.resize(size, {0, 0, 0, 0});
        else cells_.resize(size);
        first_cell_ = cells_.data();
        room_ = size;
    }

    /// Guesses the final size from the text so far. It trusts a guess once an eighth of that is made, so that few cells
    /// are ever moved.
    AUGUR_DETAIL_APART constexpr bool grow() {
        constexpr std::size_t block = 512;
        if (count_ >= largest_tree - block) return listener_.refuse(parse_error_kind::too_long, {end_, 0, 0, 0}, {});
        const std::size_t wanted = room_ + smaller(block, 8 + 2 * text_.size());
        const double guess =
            1.1 * static_cast<double>(count_) * static_cast<double>(text_.size()) / (static_cast<double>(end_) + 1);
        const double trusted = 8 * static_cast<double>(wanted);
        const double next = guess <= trusted ? guess : smaller(guess / 6, 2 * trusted);
        const std::size_t size = smaller(largest_tree, larger(wanted + wanted / 8, static_cast<std::size_t>(next)));
        cells_.reserve(size);
        resize(size);
        return true;
    }

    /// Those before a token.
    AUGUR_DETAIL_INLINE constexpr bool add_comments([[maybe_unused]] const lexeme& token) {
        bool fits = true;
        if constexpr (Definition::has_comments) {
            comments_.pass_skips(rest_of(text_, comments_.from), token.offset,
                                 [&](const lexeme& comment, bool /*trails*/) {
                                     fits = fits && has_room();
                                     if (!fits) return;
                                     fill_to(comment.offset);
                                     add_between(syntax_kind::skipped, comment.offset + comment.size, comment.terminal);
                                 });
            comments_.pass_token(token);
        }
        return fits;
    }

    AUGUR_DETAIL_INLINE constexpr void fill_to(std::size_t offset) {
        if (offset > end_) add_between(syntax_kind::skipped, offset);
    }

    /// Text between tokens comes before the empty matches that stand there, so that no node begins with it.
    AUGUR_DETAIL_INLINE constexpr void add_between(syntax_kind kind, std::size_t end, int comment = 0) {
        if constexpr (has_empties) {
            starts_.move_on_from(index(solid_));
            const std::size_t count = count_ + 1;
            if (count_ > solid_) [[unlikely]]
                move_empty_nodes(end);
            count_ = solid_;
            add_leaf(kind, comment, end);
            count_ = count;
        } else {
            add_leaf(kind, comment, end);
        }
    }

    AUGUR_DETAIL_APART constexpr void move_empty_nodes(std::size_t end) {
        for (std::size_t at = count_; at > solid_; --at) {
            tree_cell& moved = cells_[at] = cells_[at - 1];
            moved.end = index(end);
            ++moved.first;
            ++moved.next;
            if (moved.parent != tree_cell::none) ++moved.parent;
        }
    }

    /// Its links are set with its parent.
    AUGUR_DETAIL_INLINE constexpr void add_leaf(syntax_kind kind, int terminal, std::size_t end) {
        tree_cell& leaf = first_cell_[count_];
        leaf.end = index(end_ = end);
        leaf.first = index(count_++);
        leaf.symbol = tree_cell::code(kind, terminal);
        leaf.production = 0;
        if constexpr (has_empties) solid_ = count_;
    }

    AUGUR_DETAIL_INLINE constexpr void add_rule(std::uint32_t start, std::uint16_t symbol, std::uint16_t production) {
        tree_cell* const cells = first_cell_;
        const std::size_t self = count_++;
        tree_cell& rule = cells[self];
        rule.end = index(end_);
        rule.first = start;
        rule.symbol = symbol;
        rule.production = production;
        if constexpr (has_empties) { // `move_empty_nodes` reads them
            rule.parent = tree_cell::none;
            rule.next = 0;
        }
        if (has_empties && start == self) return;
        std::size_t child = self - 1;
        cells[child].parent = index(self);
        for (std::size_t first = cells[child].first; first > start; first = cells[child].first) {
            cells[first - 1].parent = index(self);
            cells[first - 1].next = index(child);
            child = first - 1;
        }
        cells[self - 1].next = index(child);
    }

    std::string_view text_;
    first_refusal& listener_;
    tree_cells<Definition> cells_;
    [[no_unique_address]] comments_in<Definition> comments_{};
    match_starts<deferred<std::uint32_t, Definition>> starts_;
    // Those of `cells_`, without a call.
    tree_cell* first_cell_ = nullptr;
    std::size_t room_ = 0;
    std::size_t end_ = 0;
    // These are wider than the members of a cell, so that the compiler knows that writing one leaves them alone.
    std::size_t count_ = 0;
    std::size_t solid_ = 0; ///< the cells from here on are empty nodes whose place is still open
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
