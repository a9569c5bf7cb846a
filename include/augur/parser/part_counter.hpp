// Sees to it that each part of an `any_order` comes once. No table could, short of a row for each subset of the parts.
#pragma once

#include <augur/automaton/twins.hpp>
#include <augur/diagnostics/names.hpp>
#include <augur/errors/error_facts.hpp>
#include <augur/lexer/lexeme.hpp>
#include <augur/parser/next_token.hpp>
#include <augur/support/value_stack.hpp>
#include <augur/table/parser_tables.hpp>

#include <cstdint>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A mark that counts parts. Its kind is a `step`.
struct part_mark {
    int kind = 0;
    int part = 0;
    int gathered = 0; ///< the node
    bool required = false;
};

/// A part by its name, or by what is inside its `opt`, `as_flag` and the like.
constexpr void name_part(writer& out, const namer& name, int part) {
    const int kind = name.as_written.kind(part);
    const int_span inside = name.as_written.children(part);
    if (kind == form::named && !name.names[part].display.empty()) out << name.names[part].display;
    else if (kind != form::option && (kind < form::flag || kind > form::captured)) name.expression(out, part);
    else if (inside.size == 1) name_part(out, name, inside[0]);
    else name.sequence(out, inside, " ", false);
}

/// For each mark that counts parts, the name of its part.
constexpr lists part_names(const written_grammar& as_written, const type_names* names) {
    const mark_selection selected = select_common_marks(as_written);
    const namer name{as_written, as_written.grammar, names};
    lists all;
    for (const int each : selected.marks.view().until(selected.heights).from(selected.mistakes)) {
        const int reduction = mark::index_of(each);
        writer out;
        if (as_written.reductions.steps[reduction] == step::begin_part) {
            const int part =
                as_written.children(as_written.reductions.nodes[reduction])[as_written.reductions.details[reduction]];
            name_part(out, name, part);
        }
        for (const char letter : out.chars) all.items.push(letter);
        all.close();
    }
    return all;
}

template <class Tables>
class part_counter {
public:
    using set = typename Tables::terminal_bits;

    std::size_t open = 0; ///< how many `any_order`s are

    /// Whether marks stand for a part that is absent, while it has come.
    [[nodiscard]] constexpr bool mutes() const { return muted_; }
    constexpr void pass_token() { open_at_token_ = open; }

    /// `index` counts from the first mark of this kind. Returns false if the listener stops the parse.
    template <class Listener>
    constexpr bool hear(int index, const lexeme& next, Listener& listener) {
        const part_mark& heard = marks.at[index];
        if (heard.kind == step::end_unless) muted_ = false;
        if (heard.kind == step::begin_parts) {
            if (++open > seen_.size() && !seen_.push(0))
                return listener.refuse(parse_error_kind::too_deep, {next.offset, 0, 0, next.size}, {});
            seen(open) = 0;
        }
        if (heard.kind == step::unless_seen) muted_ = has(seen(open), heard.part);
        if (heard.kind == step::begin_part) {
            const bool repeated = has(seen(open), heard.part);
            seen(open) |= std::uint64_t{1} << heard.part;
            if (repeated) return complain(listener, parse_error_kind::repeated_part, index, next);
        }
        if (heard.kind != step::end_parts) return true;
        const int missing = first_missing(heard.gathered, seen(open--));
        return missing < 0 || complain(listener, parse_error_kind::missing_part, missing, next);
    }

    /// Takes out of `expected` the parts that have come, and what can only come once none is missing.
    constexpr void narrow(stack_view<typename Tables::symbol> stack, set& expected) const {
        set allowed;
        set loop; // First of the symbol that was met last
        for (std::size_t left = open_at_token_; stack.size > 0 && left > 0;) {
            const int top = static_cast<int>(stack.symbols[--stack.size]);
            if (top < Tables::first_mark) {
                allowed.unite(loop);
                const auto& opening = open_first_of(static_cast<unsigned>(top));
                loop = top < Tables::terminals && opening.passes ? set() : opening.first;
                if (!opening.passes) break;
            } else if (const int index = top - Tables::first_mark - Tables::mistakes;
                       index >= 0 && index < count && marks.at[index].kind == step::end_parts) {
                loop.remove(spent_terminals(marks.at[index].gathered, seen(left)));
                if (first_missing(marks.at[index].gathered, seen(left--)) >= 0) break;
                if (left > 0) continue;
                add_first_of_stack<true>(Tables(), stack, allowed);
            }
        }
        allowed.unite(loop);
        if (open_at_token_ > 0) expected.intersect(twins_of<definition>().as_bases(allowed));
    }

private:
    using definition = typename Tables::definition;
    static constexpr int count = Tables::heights - Tables::mistakes;

    static constexpr auto marks = [] {
        fixed_array<part_mark, count> all;
        const written_grammar as_written = written<definition>::get();
        const mark_selection selected = Tables::selection::get();
        for (int index = 0; index < count; ++index) {
            const int reduction = mark::index_of(selected.marks[selected.mistakes + index]);
            const int gathered = as_written.reductions.nodes[reduction];
            const int part = as_written.reductions.details[reduction];
            all.at[index] = {as_written.reductions.steps[reduction], part, gathered,
                             as_written.optional_part(as_written.children(gathered)[part]) < 0};
        }
        return all;
    }();
    /// For each mark that begins a part, First of that part, as if every guard held.
    static constexpr auto firsts = [] {
        fixed_array<set, count> all;
        const flat_grammar rules = unguarded<written_rules<definition>>::get();
        const grammar_sets sets = sets_of<unguarded<written_rules<definition>>>::get();
        const mark_selection selected = Tables::selection::get();
        for (int production = 0; production < rules.productions(); ++production)
            if (const int_span body = rules.bodies[production];
                body.size > 0 && rules.roles[rules.heads[production]] == role::choice)
                if (const int index = selected.marks.view().until(selected.heights).find(body[0]) - selected.mistakes;
                    index >= 0)
                    all.at[index] = set::from(sets.first_of(body));
        return all;
    }();

    static constexpr bool has(std::uint64_t parts, int part) { return (parts >> part & 1U) != 0; }
    [[nodiscard]] constexpr std::uint64_t& seen(std::size_t depth) const { return seen_.peek(seen_.size() - depth); }

    static constexpr const auto& open_first_of(unsigned symbol) {
        if constexpr (Tables::guarded) return Tables::guarding(symbol);
        else return Tables::opening(symbol);
    }

    /// The terminals that begin none but `parts`. With guards, several parts can begin with one.
    static constexpr set spent_terminals(int gathered, std::uint64_t parts) {
        set spent;
        set awaited;
        for (int index = 0; index < count; ++index)
            if (const part_mark& each = marks.at[index]; each.kind == step::begin_part && each.gathered == gathered)
                (has(parts, each.part) ? spent : awaited).unite(firsts.at[index]);
        spent.remove(awaited);
        return spent;
    }

    static constexpr int first_missing(int gathered, std::uint64_t parts) {
        for (int index = 0; index < count; ++index)
            if (const part_mark& each = marks.at[index];
                each.kind == step::begin_part && each.gathered == gathered && each.required && !has(parts, each.part))
                return index;
        return -1;
    }

    template <class Listener>
    AUGUR_DETAIL_COLD static constexpr bool complain(Listener& listener, parse_error_kind kind, int index,
                                                     const lexeme& next) {
        return listener.refuse(kind, {next.offset, 0, 0, next.size},
                               texts_of<short_stage<part_names, written<definition>, names_source<definition>>>[index]);
    }

    /// For each `any_order` that is open, its parts so far. Those that have just closed stay, for `narrow`.
    value_stack<std::uint64_t, larger<std::size_t>(32, definition::options.value_slots),
                definition::options.value_slots == 0>
        seen_;
    std::size_t open_at_token_ = 0;
    bool muted_ = false;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
