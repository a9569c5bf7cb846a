// Builds lossless trees.
#pragma once

#include <augur/parser/recovery.hpp>
#include <augur/tree/syntax_tree.hpp>

namespace augur {

/// A lossless tree of an input of `G`.
template <grammar_type G>
using syntax_tree = detail::basic_tree<detail::definition_of<G>>;

/// A node of a `syntax_tree<G>`.
template <grammar_type G>
using syntax_node = detail::basic_node<detail::definition_of<G>>;

/// Rules that get no node in a tree. Their children take their place.
template <detail::notation... Rules>
struct leave_out {};

/// A tree of any input, and the errors in it.
template <grammar_type G>
struct recovered_tree {
    syntax_tree<G> tree;                ///< with nodes of kind `error` and `missing`
    std::vector<parse_error<G>> errors; ///< empty for valid text
};

} // namespace augur

namespace augur::detail {

template <class T>
concept omissions = std::is_same_v<T, mp::mp_rename<T, leave_out>>;

/// Offsets and indices have 32 bits.
inline constexpr std::size_t largest_tree = 0xFFFFFFF0;

template <class Definition, class... Omitted>
class tree_sink {
public:
    constexpr tree_sink(std::string_view text, first_refusal& listener) : text_(text), listener_(listener) {}

    AUGUR_DETAIL_INLINE constexpr bool shift(const lexeme& token) {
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

template <class G, class Omissions>
using tree_sink_for =
    mp::mp_apply<tree_sink, mp::mp_push_front<mp::mp_rename<Omissions, mp::mp_list>, definition_of<G>>>;

/// The named rule that the root stands for, or -1.
template <class G>
inline constexpr int root_rule = written_rules<definition_of<G>>::get().owners[start_of<G>];

template <class G>
constexpr parse_error<G> too_large_for_tree() {
    parse_error<G> error;
    note_limit(error, limit_kind::text, largest_tree);
    return error;
}

} // namespace augur::detail

namespace augur {

/// A lossless tree of `text`, which must outlive it. It runs no action.
template <grammar_type G, detail::omissions Omit = leave_out<>>
constexpr parse_result<G, syntax_tree<G>> parse_tree(std::string_view text) {
    if constexpr (detail::has_parser<G>) {
        using tables = detail::structure_tables<detail::definition_of<G>>;
        if (text.size() > detail::largest_tree) return detail::too_large_for_tree<G>();
        detail::parse_state<G> state(text);
        detail::tree_sink_for<G, Omit> sink(text, state.listener);
        detail::own_stack<tables> stack;
        if (state.template run<tables>(sink, stack.room()))
            return parse_result<G, syntax_tree<G>>(std::in_place, sink.finish(detail::root_rule<G>));
        return state.error->kind == parse_error_kind::too_long ? detail::too_large_for_tree<G>() : *state.error;
    } else {
        return parse_error<G>();
    }
}

/// A lossless tree of any text, found with recovery. A text too large for a tree gives an error and an empty root.
template <grammar_type G, detail::omissions Omit = leave_out<>>
constexpr recovered_tree<G> parse_tree_recovering(std::string_view text, const recovery_options& options = {}) {
    using definition = detail::definition_of<G>;
    detail::first_refusal listener;
    if constexpr (detail::has_parser<G>) {
        detail::error_log<definition> log(text, options);
        detail::tree_sink_for<G, Omit> sink(text, listener);
        if (text.size() <= detail::largest_tree &&
            detail::recovering_parser<detail::structure_tables<definition>, decltype(sink)>(log, sink).run(
                detail::start_of<G>))
            return {sink.finish(detail::root_rule<G>), static_cast<decltype(log.errors)&&>(log.errors)};
    }
    return {detail::tree_sink<definition>({}, listener).finish(-1), {detail::too_large_for_tree<G>()}};
}

} // namespace augur
