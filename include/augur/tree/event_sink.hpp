// Tells a user's handler where rules begin and end, and of the tokens between.
#pragma once

#include <augur/analysis/empty_matches.hpp>
#include <augur/lexer/lexeme.hpp>
#include <augur/lexer/lexer.hpp>
#include <augur/parser/sink.hpp>
#include <augur/table/parser_tables.hpp>
#include <augur/tree/event.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The grammar with a mark at the start of each named rule's productions.
constexpr flat_grammar with_entries(const flat_grammar& grammar) {
    flat_grammar marked = grammar;
    marked.bodies = {};
    for (int production = 0; production < grammar.heads.size; ++production) {
        const int head = grammar.heads.data[production];
        if (grammar.roles.data[head] == role::named)
            marked.bodies.items.push(mark::make(mark::enter, grammar.owners.data[head]));
        marked.bodies.add(grammar.bodies[production]);
    }
    return marked;
}

/// For each reduction, whether it ends a named rule.
constexpr ints rule_exits(const written_grammar& as_written) {
    const reduction_table& all = as_written.reductions;
    ints exits;
    for (int reduction = 0; reduction < all.size(); ++reduction)
        exits.push(all.steps.data[reduction] == step::alternative && all.nodes.data[reduction] < as_written.symbols.size
                       ? 1
                       : 0);
    return exits;
}

constexpr ints exits_ending_empty(const written_grammar& as_written) {
    return reductions_ending_empty(as_written, rule_exits(as_written));
}

constexpr mark_selection select_entries_and_exits(const written_grammar& as_written, const ints& ending) {
    mark_selection selected = select_common_marks(as_written);
    for (int named = 0; named < as_written.symbols.size; ++named)
        if (is_rule(as_written.symbols.data[named])) selected.marks.push(mark::make(mark::enter, named));
    const ints exits = rule_exits(as_written);
    for (int reduction = 0; reduction < exits.size; ++reduction)
        if (exits[reduction] != 0 || (ending.size > 0 && ending[reduction] != 0))
            selected.marks.push(mark::make(mark::reduce, reduction));
    return selected;
}

template <class G>
struct event_marks : selection_for<G> {
    using definition = typename G::augur_definition;
    using rules = short_stage<with_entries, final_rules<definition>>;
    using endings = short_stage<exits_ending_empty, written<definition>>;

    static constexpr mark_selection get() {
        return short_stage<select_entries_and_exits, written<definition>, endings>::get();
    }
};

template <class G, class Handler>
class event_sink : public sink_defaults {
    using Definition = typename G::augur_definition;

public:
    using selection = event_marks<G>;
    static constexpr bool places_empty_matches = selection::endings::get().size > 0;

    constexpr event_sink(Handler& handler, std::string_view text) : handler_(handler), text_(text) {}

    /// Tells of the comments before `offset` that it has not told of yet.
    constexpr void tell_comments([[maybe_unused]] std::size_t offset) {
        if constexpr (Definition::has_comments)
            comments_.pass_skips(rest_of(text_, comments_.from), offset,
                                 [&](const lexeme& comment, bool /*trails*/) { tell(syntax_kind::skipped, comment); });
    }

    constexpr bool shift(const lexeme& token) {
        if (is_silent_cue<Definition>(token.terminal)) return true;
        tell_comments(token.offset);
        if constexpr (Definition::has_comments) comments_.pass_token(token);
        end_ = token.offset + token.size;
        tell(syntax_kind::token, token);
        return true;
    }

    constexpr bool mark(int index, const lexeme& next) {
        if (rules.at[index] > 0) enter(rules.at[index], next.offset);
        else if (rules.at[index] < 0) leave(-rules.at[index]);
        return true;
    }

    /// Tells of the nodes of a tree.
    constexpr void replay(const basic_tree<Definition>& tree) {
        std::vector<deferred<int, Handler>> open;
        const auto all = tree.nodes();
        for (auto at = all.begin();; ++at) {
            for (; open.size() > (at == all.end() ? 0 : at.depth()); open.pop_back())
                if (open.back() > 0) leave(open.back());
            if (at == all.end()) return;
            const auto node = *at;
            const int index = access::cell(node).index();
            if (node.kind() == syntax_kind::token)
                shift({index, node.offset(), node.text().data(), node.text().size()});
            if (node.kind() != syntax_kind::rule) continue;
            open.push_back(index);
            if (index > 0) enter(index, node.offset());
        }
    }

private:
    /// For each mark, 1 + the named type that is entered; negated if it is left; or 0.
    static constexpr auto rules = [] {
        constexpr int count = selection::get().marks.size;
        const mark_selection selected = selection::get();
        const written_grammar as_written = written<Definition>::get();
        const ints exits = rule_exits(as_written);
        fixed_array<short, count> all;
        for (int at = selected.common; at < count; ++at) {
            const int index = mark::index_of(selected.marks[at]);
            const bool enters = mark::kind_of(selected.marks[at]) == mark::enter;
            const int named = enters ? index : exits[index] != 0 ? as_written.reductions.nodes[index] : -1;
            if (!as_written.without_nodes.view().has(named))
                all.at[at - selected.common] = static_cast<short>(enters ? named + 1 : -1 - named);
        }
        return all;
    }();

    constexpr void tell(syntax_kind kind, const lexeme& leaf) {
        const basic_event<Definition> event(kind, leaf.terminal, leaf.offset, leaf.text());
        if constexpr (requires { handler_.token(event); }) handler_.token(event);
    }

    constexpr void enter(int index, std::size_t offset) {
        tell_comments(offset);
        end_ = offset;
        const basic_event<Definition> event(syntax_kind::rule, index, offset, {});
        if constexpr (requires { handler_.enter(event); }) handler_.enter(event);
    }

    constexpr void leave(int index) {
        const basic_event<Definition> event(syntax_kind::rule, index, end_, {});
        if constexpr (requires { handler_.leave(event); }) handler_.leave(event);
    }

    Handler& handler_;
    std::string_view text_;
    [[no_unique_address]] comments_in<Definition> comments_{};
    std::size_t end_ = 0;
};

template <class Handler, class Event>
concept event_handler = requires(Handler& handler, const Event& event) { handler.enter(event); } ||
                        requires(Handler& handler, const Event& event) { handler.leave(event); } ||
                        requires(Handler& handler, const Event& event) { handler.token(event); };

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
