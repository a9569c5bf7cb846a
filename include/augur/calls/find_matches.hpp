// Finds the sentences within a text.
#pragma once

#include <augur/calls/parse.hpp>
#include <augur/lexer/tuned/opening_filter.hpp>
#include <augur/parser/match_finder.hpp>

#include <vector>

namespace augur {

/// A sentence within a text.
template <detail::value_or_void T>
struct text_match {
    std::string_view text; ///< from its first token to its last
    std::size_t offset;    ///< where that begins
    T value;               ///< the start rule's
};

/// A sentence within a text, for a start rule that yields nothing.
template <>
struct text_match<void> {
    std::string_view text; ///< from its first token to its last
    std::size_t offset;    ///< where that begins
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
constexpr bool is_searchable() {
    constexpr const lexer_shape& shape = lexer_tables<Definition>::shape;
    return !shape.counts && shape.newline < 0 && !needs_search<Definition>() &&
           validation_tables<Definition>::heights == validation_tables<Definition>::mistakes;
}

template <class Definition>
void refuse_search() {
    static_assert(is_searchable<Definition>(),
                  "augur: a grammar with counts, layout tokens, any_order or full_lookahead has no find_matches");
}

template <class G, class Context>
constexpr bool has_search() {
    if constexpr (!has_values<G, Context>) return false;
    else if constexpr (!is_searchable<definition_of<G>>()) return !stopped_by(&refuse_search<definition_of<G>>);
    else return true;
}

/// It holds the match, and all that the search has learnt.
template <class G, class Context>
class match_iterator {
public:
    using value_type = text_match<value_of<G, Context>>;
    using reference = value_type&;
    using pointer = value_type*;
    using difference_type = std::ptrdiff_t;
    using iterator_category = std::input_iterator_tag;

    constexpr match_iterator() = default;
    constexpr match_iterator(std::string_view text, Context* context)
        : text_(text), context_(context), window_(text, definition::options.grammar.bytes) {
        ++*this;
    }

    /// The value can be moved out.
    constexpr reference operator*() const { return const_cast<reference>(*match_); }
    constexpr pointer operator->() const { return &**this; }

    constexpr match_iterator& operator++() {
        match_.reset();
        if constexpr (std::is_same_v<Context, no_context>) {
            no_context none;
            find(none);
        } else {
            find(*context_);
        }
        return *this;
    }
    constexpr void operator++(int) { ++*this; }

    struct sentinel {};
    friend constexpr bool operator==(const match_iterator& at, sentinel /*end*/) { return !at.match_; }

private:
    using definition = definition_of<G>;

    constexpr void find([[maybe_unused]] Context& context) {
        if constexpr (has_search<G, Context>()) {
            if constexpr (lexer_tables<definition>::shape.asks) {
                const context_scanner<definition, Context> scanner(context);
                memory_.attempts = {}; // the context may have changed
                find(context, &scanner);
            } else {
                find(context, nullptr);
            }
        }
    }

    constexpr void find(Context& context, const scan_caller* caller) {
        while (!match_ && next_ < text_.size()) {
            std::size_t offset = 0;
            const sentence_end last = next_sentence(offset, caller);
            if (last.offset > offset) evaluate(context, offset, last);
        }
    }

    /// Sets `offset` to where it begins. Without one, that is also its end.
    AUGUR_DETAIL_APART constexpr sentence_end next_sentence(std::size_t& offset, const scan_caller* caller) {
        match_finder<definition> finder(text_, memory_, caller);
        const char* const end = text_.data() + text_.size();
        sentence_end last;
        do {
            const char* const at = opening_filter<definition, start_of<G>>::find(text_.data() + next_, end);
            offset = static_cast<std::size_t>(at - text_.data());
            last = at == end ? sentence_end{offset} : finder.longest(start_of<G>, offset);
            next_ = larger(last.offset, offset + 1);
        } while (last.offset == offset && next_ < text_.size());
        finder.finish(offset);
        return last;
    }

    /// Runs the actions. If one rejects, or the sentence is past a limit, there is no match.
    AUGUR_DETAIL_APART constexpr void evaluate(Context& context, std::size_t offset, sentence_end last) {
        using sink_type = sink_for_values<G, Context>;
        using tables = typename sink_type::tables;
        first_refusal listener;
        typename sink_type::rooms rooms;
        sink_type sink(context, &window_, listener, rooms);
        if constexpr (sink_type::takes_comments) sink.comments.begin_at(offset);
        value_events<owner_of<G>, Context> events(sink, listener);
        match_lexer<definition> source{scanning_lexer<definition>(text_), last, text_.size()};
        source.go_to({offset});
        own_stack<tables> stack;
        machine<tables> parser(stack.room());
        parser.open_ended = true;
        parser.start(start_of<G>);
        findings_loan loan(parser, memory_);
        const halt outcome = parser.run(source, events);
        loan.end(last.offset);
        if (outcome != halt::accepted) return;
        const std::string_view matched = text_.substr(offset, last.offset - offset);
        if constexpr (std::is_void_v<value_of<G, Context>>) match_.emplace(value_type{matched, offset});
        else match_.emplace(value_type{matched, offset, sink.template take<start_node<G>>()});
    }

    std::string_view text_;
    Context* context_ = nullptr;
    text_window window_; ///< so that lines are counted once
    std::size_t next_ = 0;
    std::optional<value_type> match_;
    std::conditional_t<has_search<G, Context>(), search_memory<definition>, unused<>> memory_;
};

/// An input range. Each `begin` searches anew.
template <class G, class Context>
class match_range {
public:
    using iterator = match_iterator<G, Context>;

    constexpr match_range() = default;
    constexpr match_range(std::string_view text, Context* context) : text_(text), context_(context) {}

    [[nodiscard]] constexpr iterator begin() const { return {text_, context_}; }
    [[nodiscard]] constexpr typename iterator::sentinel end() const { return {}; }

private:
    std::string_view text_;
    Context* context_ = nullptr;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

template <class G, class Context>
inline constexpr bool std::ranges::enable_borrowed_range<augur::detail::match_range<G, Context>> = true;
template <class G, class Context>
inline constexpr bool std::ranges::enable_view<augur::detail::match_range<G, Context>> = true;

namespace augur::inline AUGUR_DETAIL_BUILD {

/// The sentences within `text`, as a lazy range of `text_match`: leftmost, longest, not empty and not overlapping.
/// Actions run for the matches alone, with `context`.
template <grammar_type G, detail::context_type Context>
constexpr detail::match_range<G, Context> find_matches(std::string_view text, Context& context) {
    return {text, &context};
}

/// `find_matches` without a context.
template <grammar_type G>
constexpr detail::match_range<G, detail::no_context> find_matches(std::string_view text) {
    return {text, nullptr};
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
