// A lossless tree in one array. Nodes are stored after their descendants, and nothing here recurses.
#pragma once

#include <augur/errors/error.hpp>
#include <augur/lexer/comment_finder.hpp>
#include <augur/lexer/position.hpp>
#include <augur/tree/dot_label.hpp>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace augur {

/// The kinds of node in a tree, and of stretch in a tokenized text.
enum class syntax_kind : unsigned char {
    rule,
    token,
    skipped, ///< what the grammar skips, or a byte order mark
    error,   ///< text that recovery passed over
    missing, ///< a token that recovery put in; it has no text
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct tree_cell {
    static constexpr std::uint32_t none = 0xFFFFFFFF;

    std::uint32_t end;    ///< of its text, which begins at the end of the cell before `first`
    std::uint32_t first;  ///< its first descendant, or itself
    std::uint32_t parent; ///< `none` for the root
    std::uint32_t next;   ///< its next sibling; for the last child, the first
    std::uint16_t symbol; ///< the kind in the low three bits, then the terminal or 1 + the named type
    std::uint16_t production;

    /// Leaves it unset, so that making room for cells costs nothing.
    tree_cell() {} // NOLINT(modernize-use-equals-default)

    AUGUR_DETAIL_INLINE constexpr tree_cell(std::uint32_t its_end, std::uint32_t its_first, std::uint32_t its_parent,
                                            std::uint16_t its_symbol, std::uint16_t its_production = 0)
        : end(its_end), first(its_first), parent(its_parent), next(0), symbol(its_symbol), production(its_production) {}

    AUGUR_DETAIL_INLINE static constexpr std::uint16_t code(syntax_kind kind, int index) {
        return static_cast<std::uint16_t>(index << 3 | static_cast<int>(kind));
    }
    [[nodiscard]] constexpr syntax_kind kind() const { return static_cast<syntax_kind>(symbol & 7); }
    [[nodiscard]] constexpr int index() const { return symbol >> 3; }
};

template <class Definition>
using tree_cells = std::vector<deferred<tree_cell, Definition>>;

/// Whether a node or event of this kind and index is the rule or terminal `Symbol`.
template <class Definition, class Symbol>
constexpr bool is_symbol(syntax_kind kind, int index) {
    constexpr int named = Definition::template index<Symbol>;
    if constexpr (mp::mp_contains<typename Definition::comments, Symbol>::value)
        return kind == syntax_kind::skipped && index == comment_terminal<Definition, Symbol>;
    if (kind == syntax_kind::rule) return named >= 0 && index == named + 1;
    return (kind == syntax_kind::token || kind == syntax_kind::missing) &&
           twins_of<Definition>().base(index) == terminal_index<Definition, Symbol>;
}

template <class Definition>
constexpr std::string_view symbol_name(syntax_kind kind, int index) {
    if (kind == syntax_kind::rule) return index == 0 ? "start" : names_of<Definition>[index - 1].name;
    if (kind == syntax_kind::token || kind == syntax_kind::missing || (kind == syntax_kind::skipped && index > 0))
        return terminal_names_of<Definition>[index];
    return kind == syntax_kind::error ? "error" : "skipped";
}

enum class walk { children, leaves, comments, all };

template <class Definition, walk Walk, class Symbol = void>
class node_range;

/// A view of one node. It stays valid while its tree exists, even if that is moved.
template <class Definition>
class basic_node {
public:
    constexpr basic_node() = default;
    constexpr basic_node(const tree_cell* cells, const char* text, std::uint32_t index)
        : cells_(cells), text_(text), index_(index) {}

    [[nodiscard]] constexpr syntax_kind kind() const { return cell().kind(); }

    /// Whether it is a match of the rule or terminal `Symbol`.
    template <notation Symbol>
    [[nodiscard]] constexpr bool is() const {
        return is_symbol<Definition, Symbol>(kind(), cell().index());
    }

    /// The rule's name, or the terminal's display name.
    [[nodiscard]] constexpr std::string_view name() const { return symbol_name<Definition>(kind(), cell().index()); }

    /// The number of the rule's production, or 0.
    [[nodiscard]] constexpr int production() const { return cell().production; }

    /// Where its text begins: at its first token, but for the root at 0.
    [[nodiscard]] constexpr std::size_t offset() const { return cell().first == 0 ? 0 : cells_[cell().first - 1].end; }

    [[nodiscard]] constexpr std::string_view text() const { return {text_ + offset(), cell().end - offset()}; }

    /// Its offset, line, column and size. It counts the lines up to the node.
    [[nodiscard]] constexpr text_place place() const {
        const std::string_view before(text_, cell().end);
        text_window window(before, Definition::options.grammar.bytes);
        const text_cursor& found = window.seek(offset());
        return {offset(), found.line, found.column, text().size()};
    }

    /// Its parent; nothing for the root.
    [[nodiscard]] constexpr std::optional<basic_node> parent() const {
        if (cell().parent == tree_cell::none) return std::nullopt;
        return basic_node(cells_, text_, cell().parent);
    }

    /// The node after it with the same parent, if there is one.
    [[nodiscard]] constexpr std::optional<basic_node> next_sibling() const {
        if (cell().parent == tree_cell::none || cell().parent == index_ + 1) return std::nullopt;
        return basic_node(cells_, text_, cell().next);
    }

    /// The node before it with the same parent, if there is one.
    [[nodiscard]] constexpr std::optional<basic_node> previous_sibling() const {
        if (cell().parent == tree_cell::none || cells_[cell().parent].first == cell().first) return std::nullopt;
        return basic_node(cells_, text_, cell().first - 1);
    }

    /// Its first child that is a `Symbol`, if there is one.
    template <notation Symbol>
    [[nodiscard]] constexpr std::optional<basic_node> child() const {
        const auto all = children<Symbol>();
        if (all.empty()) return std::nullopt;
        return *all.begin();
    }

    /// Its children that are a `Symbol`.
    template <notation Symbol>
    [[nodiscard]] constexpr node_range<Definition, walk::children, Symbol> children() const {
        return {cells_, text_, index_};
    }

    [[nodiscard]] constexpr node_range<Definition, walk::children> children() const { return {cells_, text_, index_}; }

    /// The tokens and skipped stretches under it, in order.
    [[nodiscard]] constexpr node_range<Definition, walk::leaves> leaves() const { return {cells_, text_, index_}; }

    /// Itself and everything under it, each node before its children.
    [[nodiscard]] constexpr node_range<Definition, walk::all> nodes() const { return {cells_, text_, index_}; }

    /// Those of them that are a `Symbol`.
    template <notation Symbol>
    [[nodiscard]] constexpr node_range<Definition, walk::all, Symbol> nodes() const {
        return {cells_, text_, index_};
    }

    /// The comments before its first token, but for those that begin on the line of the token before.
    [[nodiscard]] constexpr node_range<Definition, walk::comments> leading_comments() const {
        std::uint32_t token = cell().first;
        while (token <= index_ && !is_token(token)) ++token;
        if (token > index_) return {};
        std::uint32_t start = token;
        while (start > 0 && !is_token(start - 1)) --start;
        return {cells_, text_, token, start == 0 ? 0 : end_of_line(start - 1)};
    }

    /// The comments after its last token that begin on the line of that.
    [[nodiscard]] constexpr node_range<Definition, walk::comments> trailing_comments() const {
        std::uint32_t after = index_ + 1;
        while (after > cell().first && !is_token(after - 1)) --after;
        if (after == cell().first) return {};
        return {cells_, text_, end_of_line(after - 1), after};
    }

    friend constexpr bool operator==(const basic_node&, const basic_node&) = default;

private:
    friend struct access;

    [[nodiscard]] constexpr const tree_cell& cell() const { return cells_[index_]; }

    /// Whether a cell is a leaf with text that is not skipped.
    [[nodiscard]] constexpr bool is_token(std::uint32_t at) const {
        const syntax_kind its_kind = cells_[at].kind();
        return (its_kind == syntax_kind::token || its_kind == syntax_kind::error) &&
               !basic_node(cells_, text_, at).text().empty();
    }

    /// The first cell after a token that is another, or begins on a later line; or else the root.
    [[nodiscard]] constexpr std::uint32_t end_of_line(std::uint32_t token) const {
        bool is_open = leaves_line_open(basic_node(cells_, text_, token).text());
        std::uint32_t at = token + 1;
        for (; is_open && !is_token(at); ++at) {
            if (cells_[at].kind() == syntax_kind::rule && cells_[at].parent == tree_cell::none) break;
            is_open =
                cells_[at].kind() != syntax_kind::skipped || !has_line_break(basic_node(cells_, text_, at).text());
        }
        return at;
    }

    const tree_cell* cells_ = nullptr;
    const char* text_ = nullptr;
    std::uint32_t index_ = 0;
};

/// A forward range of nodes under one: all, or those that are a `Symbol`.
template <class Definition, walk Walk, class Symbol>
class node_range {
public:
    class iterator {
    public:
        using value_type = basic_node<Definition>;
        using reference = value_type;
        using pointer = void;
        using difference_type = std::ptrdiff_t;
        using iterator_category = std::input_iterator_tag; // a forward one of C++17 would have to give references
        using iterator_concept = std::forward_iterator_tag;

        constexpr iterator() = default;

        constexpr iterator(const tree_cell* cells, const char* text, std::uint32_t top, std::uint32_t from)
            : cells_(cells), text_(text), top_(top), at_(top) {
            if (Walk == walk::children) at_ = cells_[top].first == top ? tree_cell::none : cells_[top - 1].next;
            if (Walk == walk::leaves) seek_leaf(cells_[top].first);
            if (Walk == walk::comments) seek_comment(from);
            pass_others();
        }

        constexpr value_type operator*() const { return {cells_, text_, at_}; }

        constexpr iterator& operator++() {
            step();
            pass_others();
            return *this;
        }

        constexpr iterator operator++(int) {
            const iterator before = *this;
            ++*this;
            return before;
        }

        /// In `nodes()`, how far the node is below the first.
        [[nodiscard]] constexpr std::size_t depth() const { return depth_; }

        friend constexpr bool operator==(const iterator& left, const iterator& right) { return left.at_ == right.at_; }

    private:
        constexpr void step() {
            if (Walk == walk::leaves) {
                seek_leaf(at_ + 1);
            } else if (Walk == walk::comments) {
                seek_comment(at_ + 1);
            } else if (Walk == walk::all && cells_[at_].first != at_) {
                at_ = cells_[at_ - 1].next;
                ++depth_;
            } else {
                for (; at_ != top_ && cells_[at_].parent == at_ + 1; --depth_) {
                    ++at_; // a last child comes right before its parent
                }
                at_ = at_ == top_ ? tree_cell::none : cells_[at_].next;
            }
        }

        constexpr void pass_others() {
            if constexpr (!std::is_void_v<Symbol>)
                while (at_ != tree_cell::none && !(**this).template is<Symbol>()) step();
        }

        constexpr void seek_leaf(std::uint32_t from) {
            while (from <= top_ && cells_[from].kind() == syntax_kind::rule) ++from;
            at_ = from <= top_ ? from : tree_cell::none;
        }

        constexpr void seek_comment(std::uint32_t from) {
            while (from < top_ && (cells_[from].kind() != syntax_kind::skipped || cells_[from].index() == 0)) ++from;
            at_ = from < top_ ? from : tree_cell::none;
        }

        const tree_cell* cells_ = nullptr;
        const char* text_ = nullptr;
        std::uint32_t top_ = 0;
        std::uint32_t at_ = tree_cell::none;
        std::size_t depth_ = 0;
    };

    constexpr node_range() = default;
    /// Comments are those among the cells from `from` to just before `top`.
    constexpr node_range(const tree_cell* cells, const char* text, std::uint32_t top, std::uint32_t from = 0)
        : begin_(cells, text, top, from) {}

    [[nodiscard]] constexpr iterator begin() const { return begin_; }
    [[nodiscard]] constexpr iterator end() const { return {}; }
    [[nodiscard]] constexpr bool empty() const { return begin_ == end(); }

private:
    iterator begin_;
};

/// It refers to the text that was parsed, and does not own it.
template <class Definition>
class basic_tree {
public:
    using node = basic_node<Definition>;

    /// The start rule, with all of the text.
    [[nodiscard]] constexpr node root() const AUGUR_DETAIL_BORROWED {
        return {cells_.data(), text_, static_cast<std::uint32_t>(cells_.size() - 1)};
    }

    /// Every token and skipped stretch, in order. Their texts spell the input.
    [[nodiscard]] constexpr auto leaves() const AUGUR_DETAIL_BORROWED { return root().leaves(); }

    /// Every node, each before its children.
    [[nodiscard]] constexpr auto nodes() const AUGUR_DETAIL_BORROWED { return root().nodes(); }

    /// Those that are a `Symbol`.
    template <notation Symbol>
    [[nodiscard]] constexpr auto nodes() const AUGUR_DETAIL_BORROWED {
        return root().template nodes<Symbol>();
    }

    /// The leaf that holds the byte at `offset`; nothing past the end of the text.
    [[nodiscard]] constexpr std::optional<node> leaf_at(std::size_t offset) const AUGUR_DETAIL_BORROWED {
        std::size_t low = 0; // the ends ascend, and the first cell with each end is a leaf
        for (std::size_t high = cells_.size(); low < high;) {
            const std::size_t middle = low + (high - low) / 2;
            if (cells_[middle].end > offset) high = middle;
            else low = middle + 1;
        }
        if (low == cells_.size()) return std::nullopt;
        return node(cells_.data(), text_, static_cast<std::uint32_t>(low));
    }

    /// The number of nodes.
    [[nodiscard]] constexpr std::size_t size() const { return cells_.size(); }

    /// The bytes that it holds on the heap.
    [[nodiscard]] constexpr std::size_t memory() const { return cells_.capacity() * sizeof(tree_cell); }

    /// The productions in the order of the leftmost derivation.
    [[nodiscard]] constexpr std::vector<int> leftmost_derivation() const {
        std::vector<deferred<int, Definition>> order;
        for (const node each : nodes())
            if (each.production() != 0) order.push_back(each.production());
        return order;
    }

    /// The productions in the order of the rightmost derivation.
    [[nodiscard]] constexpr std::vector<int> rightmost_derivation() const {
        std::vector<deferred<int, Definition>> order;
        for (std::size_t at = cells_.size(); at-- > 0;)
            if (cells_[at].production != 0) order.push_back(cells_[at].production);
        return order;
    }

    /// One line for each node, indented by its depth. Past 40 levels the depth is a number, which keeps the size
    /// linear.
    [[nodiscard]] std::string to_text() const {
        constexpr std::size_t deepest = 40;
        deferred<std::string, Definition> text;
        const auto all = nodes();
        for (auto at = all.begin(); at != all.end(); ++at) {
            writer line;
            if (at.depth() > deepest) line << '[' << at.depth() << "] ";
            text.append(2 * smaller(at.depth(), deepest), ' ') += (label(line, *at) << '\n').view();
        }
        return text;
    }

    /// The tree in the language of Graphviz.
    [[nodiscard]] std::string to_dot() const {
        deferred<std::string, Definition> text = "digraph tree {\n  ordering=out;\n";
        for (std::uint32_t at = 0; at < cells_.size(); ++at) {
            writer name;
            writer line;
            write_for_dot(line << "  n" << std::size_t{at} << " [label=\"",
                          label(name, {cells_.data(), text_, at}).view());
            line << (cells_[at].kind() == syntax_kind::rule ? "\"];\n" : "\", shape=box];\n");
            if (cells_[at].parent != tree_cell::none)
                line << "  n" << std::size_t{cells_[at].parent} << " -> n" << std::size_t{at} << ";\n";
            text += line.view();
        }
        return text + "}\n";
    }

private:
    friend struct access;

    constexpr basic_tree(tree_cells<Definition> cells, const char* text)
        : cells_(static_cast<tree_cells<Definition>&&>(cells)), text_(text) {}

    static writer& label(writer& out, node each) {
        if (each.kind() == syntax_kind::missing) return out << "missing " << each.name();
        if (each.kind() == syntax_kind::rule) return out << each.name();
        if (!each.name().starts_with('\'')) out << without_article(each.name()) << ' ';
        return out.quoted(each.text());
    }

    tree_cells<Definition> cells_;
    const char* text_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

template <class Definition, augur::detail::walk Walk, class Symbol>
inline constexpr bool std::ranges::enable_borrowed_range<augur::detail::node_range<Definition, Walk, Symbol>> = true;
template <class Definition, augur::detail::walk Walk, class Symbol>
inline constexpr bool std::ranges::enable_view<augur::detail::node_range<Definition, Walk, Symbol>> = true;
