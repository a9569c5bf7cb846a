// Turns counted repetition, `trailing_list`, `any_order` and the wrappers of values into productions.
//
//   repeat, n times       X {first_item} E(n - 1)      with E(1) -> X {next_item}, and E(2k) -> E(k) E(k)
//   up to k more times    U(k) -> X {next_item} U(k - 1) | (empty)
//   trailing_list<X, S>   X {first_item} N             with N -> S M | (empty), M -> X {next_item} N | {separator}
//   any_order<X, Y>       a loop over X | Y, with marks by which the parser counts the parts
//
// A count costs only its logarithm in rules. For that, a long U(k) is k options in a row, which all but the last are
// greedy: once one is absent, so are the rest. Where `full_lookahead` must give up that greed, the row is ambiguous and
// slow to search, so there the options are nested for longer.
#pragma once

#include <augur/model/production_writer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct compound_lowering : production_writer {
protected:
    /// `key` holds the role, the node, the owner, whether it is greedy, and a count.
    constexpr void lower_compound(int rule, const ints& key) {
        const int node = key[1];
        const int kind = result.kind(node);
        draft body{key[2]};
        if (kind == form::repeat) return lower_repeat(rule, key);
        if (kind == form::trailing) return lower_trailing_list(rule, key);
        if (kind == form::gathered) return lower_parts(rule, key);
        if (kind == form::any_order) {
            append_any_order(body, result.children(node)[0], key[3]);
        } else {
            if (kind == form::text || kind == form::captured) mark_only(body, node, step::begin_text, 0);
            for (const int child : result.children(node))
                append(body, child,
                       result.children(node).size == 1 && result.kind(child) > form::sequence ? key[3] : 0);
        }
        reduce(body, node, step::finish);
        result.grammar.add_production(rule, body.symbols);
    }

private:
    static constexpr int most_nested_options = 16;
    static constexpr int most_searched_options = 256;

    constexpr void append_next_item(draft& body, int node) {
        draft item{body.owner, {}, ints(1, node)};
        append_children(item, node);
        reduce(item, node, step::next_item);
        body.symbols.append(item.symbols);
    }

    /// The count of `copies` is negative if they are optional.
    constexpr void lower_repeat(int rule, const ints& key) {
        const int node = key[1];
        const int count = key[4];
        const bool optional = key[0] == role::option || key[0] == role::bounded;
        draft body = start_draft(key[2], optional ? key[3] : 0);
        const auto more = [&](int its_role, int greedy, int times) {
            if (times != 0) body.symbols.push(helper(its_role, node, key[2], greedy, times));
        };
        if (key[0] == role::group) {
            const int least = result.counts_of(node)[0];
            const int rest = result.counts_of(node)[1] - least;
            if (least > 0) append_children(body, node);
            reduce(body, node, least > 0 ? step::first_item : step::no_items);
            more(role::copies, 0, larger(least - 1, 0));
            const bool nests = rest <= (result.grammar.is_searched(rule) ? most_searched_options : most_nested_options);
            if (!nests) more(role::copies, 0, 1 - rest);
            more(nests ? role::option : role::bounded, key[3], nests ? rest : 1);
        } else if (optional) {
            append_next_item(body, node);
            more(role::option, key[3], count - 1);
        } else {
            more(role::copies, 0, count / 2);
            more(role::copies, 0, count / 2);
            if (count % 2 > 0) append_next_item(body, node);
            if (count % 2 < 0) more(role::bounded, 1, 1);
        }
        result.grammar.add_production(rule, body.symbols);
        if (optional) result.grammar.add_production(rule, {});
    }

    constexpr void lower_trailing_list(int rule, const ints& key) {
        const int node = key[1];
        const int item = result.children(node)[0];
        draft body = start_draft(key[2], key[0] == role::group ? 0 : key[3]);
        draft separator{key[2], {}, ints(1, node)};
        append(separator, result.children(node)[1]);
        draft empty{key[2], {}, separator.operands};
        if (key[0] == role::loop) {
            body.symbols.append(separator.symbols);
        } else {
            if (key[0] == role::option) body.operands = separator.operands;
            append(body, item);
            reduce(body, node, key[0] == role::group ? step::first_item : step::next_item, 0,
                   key[0] == role::group ? 0 : separator.operands.size - 1);
        }
        body.symbols.push(helper(key[0] == role::loop ? role::option : role::loop, node, key[2], key[3]));
        result.grammar.add_production(rule, body.symbols);
        if (key[0] == role::option) reduce(empty, node, step::separator);
        if (key[0] != role::group) result.grammar.add_production(rule, empty.symbols);
    }

    constexpr void append_any_order(draft& body, int gathered, int greedy) {
        const int_span parts = result.children(gathered);
        mark_only(body, gathered, step::begin_parts, 0);
        mark_only(body, gathered, step::no_items, 0);
        bool required = false;
        for (const int part : parts) required = required || result.optional_part(part) < 0;
        if (required) body.symbols.push(helper(role::choice, gathered, body.owner));
        body.symbols.push(helper(role::loop, gathered, body.owner, greedy));
        for (int index = 0; index < parts.size; ++index) {
            if (result.optional_part(parts[index]) < 0) continue;
            mark_only(body, gathered, step::unless_seen, index, index);
            append_part(body, gathered, index, false);
            mark_only(body, gathered, step::end_unless, 0);
        }
        mark_only(body, gathered, step::end_parts, 0);
        body.operands.push(gathered);
    }

    constexpr void lower_parts(int rule, const ints& key) {
        const int gathered = key[1];
        for (int index = 0; key[0] == role::choice && index < result.children(gathered).size; ++index) {
            draft body{key[2]};
            mark_only(body, gathered, step::begin_part, index, index);
            append_part(body, gathered, index, true);
            result.grammar.add_production(rule, body.symbols);
        }
        if (key[0] == role::choice) return;
        draft body = start_draft(key[2], key[3]);
        body.symbols.push(helper(role::choice, gathered, key[2]));
        body.symbols.push(rule_base + rule);
        result.grammar.add_production(rule, body.symbols);
        result.grammar.add_production(rule, {});
    }

    /// An optional part is written out in place, also if it is a named rule, as either there or absent.
    constexpr void append_part(draft& body, int gathered, int index, bool present) {
        const int part = result.children(gathered)[index];
        const int option = result.optional_part(part);
        draft own{body.owner};
        if (option < 0) {
            append(own, part);
        } else {
            if (option != part) own.symbols.push(mark::make(mark::enter, part));
            if (present) append_children(own, option);
            reduce(own, option, present ? step::present : step::absent);
            own.operands = ints(1, option);
            if (option != part) reduce(own, part, step::alternative);
            own.operands = ints(1, part);
        }
        own.operands = joined(ints(1, gathered), own.operands);
        reduce(own, gathered, step::store, index, index);
        body.symbols.append(own.symbols);
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
