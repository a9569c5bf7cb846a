// A rule or a stretch of text, as a handler of events and a range of tokens see it.
#pragma once

#include <augur/tree/syntax_tree.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A rule or a stretch of text, as an event tells of it.
template <class Definition>
class basic_event {
public:
    constexpr basic_event() = default;
    constexpr basic_event(syntax_kind kind, int index, std::size_t offset, std::string_view text)
        : kind_(kind), index_(index), offset_(offset), text_(text) {}

    [[nodiscard]] constexpr syntax_kind kind() const { return kind_; }

    /// Whether it is the rule or terminal `Symbol`.
    template <notation Symbol>
    [[nodiscard]] constexpr bool is() const {
        return is_symbol<Definition, Symbol>(kind_, index_);
    }

    /// The rule's name, or the terminal's display name.
    [[nodiscard]] constexpr std::string_view name() const { return symbol_name<Definition>(kind_, index_); }

    /// Where a token or a rule begins; when a rule is left, where its last token ends.
    [[nodiscard]] constexpr std::size_t offset() const { return offset_; }

    /// A token's text; nothing for a rule.
    [[nodiscard]] constexpr std::string_view text() const { return text_; }

private:
    syntax_kind kind_ = syntax_kind::skipped;
    int index_ = 0;
    std::size_t offset_ = 0;
    std::string_view text_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
