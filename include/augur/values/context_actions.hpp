// Runs the actions that take a context, beside a sink that has another job.
#pragma once

#include <augur/values/start_value.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The marks of both, those of `first` in their order.
constexpr mark_selection select_both(const mark_selection& first, const mark_selection& second) {
    mark_selection both = first;
    int highest = 0;
    for (const int each : joined(first.marks, second.marks)) highest = larger(highest, -each);
    ints seen(highest + 1, 0);
    for (const int each : first.marks) seen[-each] = 1;
    for (const int each : second.marks)
        if (seen[-each] == 0) both.marks.push(each);
    return both;
}

/// For each mark of `whole` past the common ones, the index by which the sink of `part` knows it; or -1.
constexpr ints indices_within(const mark_selection& whole, const mark_selection& part) {
    int highest = 0;
    for (const int each : whole.marks) highest = larger(highest, -each);
    ints known(highest + 1, -1);
    for (int index = part.common; index < part.marks.size; ++index) known[-part.marks[index]] = index - part.common;
    ints indices;
    for (const int each : whole.marks.view().from(whole.common)) indices.push(known[-each]);
    return indices;
}

template <class First, class Second>
struct both_marks : selection_for<typename First::grammar> {
    using rules = typename First::rules;

    static constexpr mark_selection get() { return short_stage<select_both, First, Second>::get(); }
};

/// `Tables` are those that `Sink` would have alone.
template <class Tables, class Sink, class Context, class Listener, bool Recovering = false>
class sink_with_actions : public sink_defaults {
    using definition = typename Tables::definition;
    using key = values_of_grammar<typename Tables::selection::grammar, effects_on<Context>>;
    using actions = value_sink<key, Listener, Recovering>;
    using their_marks = value_marks<key, Recovering>;
    using all_marks = both_marks<typename Tables::selection, their_marks>;

public:
    using tables = parser_tables<all_marks>;
    static constexpr bool places_empty_matches = actions::places_empty_matches || Sink::places_empty_matches;
    static constexpr bool has_context = true;

    constexpr sink_with_actions(Sink& sink, Context& context, std::string_view text, Listener& listener)
        : sink_(sink), window_(text, definition::options.grammar.bytes), actions_(context, &window_, listener, rooms_) {
    }

    constexpr sink_with_actions& get() { return *this; }
    [[nodiscard]] constexpr const scan_caller* caller() const { return actions_.caller(); }

    constexpr bool shift(const lexeme& token) { return sink_.shift(token) && actions_.shift(token); }

    constexpr void skip(const lexeme& token) {
        sink_.skip(token);
        actions_.skip(token);
    }

    constexpr void foresee(const lexeme& next) { actions_.foresee(next); }

    constexpr bool mark(int index, const lexeme& next) {
        return (index >= own_count || sink_.mark(index, next)) &&
               (theirs.at[index] < 0 || actions_.mark(theirs.at[index], next));
    }

private:
    static constexpr int common = all_marks::get().common;
    static constexpr int own_count = Tables::selection::get().marks.size - common;
    static constexpr auto theirs =
        narrowed<int, all_marks::get().marks.size - common>(indices_within(all_marks::get(), their_marks::get()));

    Sink& sink_;
    text_window window_;
    typename actions::rooms rooms_;
    actions actions_;
};

/// Without a context, no action runs.
template <class Tables, class Sink, class Listener, bool Recovering>
class sink_with_actions<Tables, Sink, no_context, Listener, Recovering> {
public:
    using tables = Tables;

    constexpr sink_with_actions(Sink& sink, no_context& /*context*/, std::string_view /*text*/, Listener& /*listener*/)
        : sink_(sink) {}

    constexpr Sink& get() { return sink_; }

private:
    Sink& sink_;
};

/// Whether `G` has a parser whose actions and scans can take a `Context`. If not, the build stops.
template <class G, class Context>
inline constexpr bool has_effects = has_values<G, effects_on<Context>>;
template <class G>
inline constexpr bool has_effects<G, no_context> = has_parser<G>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
