// Parses all terminals, and sorts the characters into classes that no pattern tells apart.
#pragma once

#include <augur/automaton/regex_parser.hpp>
#include <augur/model/flat_grammar.hpp>
#include <augur/support/stage.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct parsed_terminals {
    positions leaves;
    fault problem;
    int modes = 1;
    ints regex_starts;   ///< pairs of a mode and a position that a regex can start with
    ints literal_starts; ///< pairs of a mode and a literal's first position

    constexpr void fields(auto& visit) { visit(leaves, problem, modes, regex_starts, literal_starts); }
};

struct terminal_parsing {
    parsed_terminals result;
    int next = 0;

    constexpr void fields(auto& visit) { visit(result, next); }

    constexpr bool advance(const terminal_table& terminals, const settings& options, effort& budget) {
        for (; next < terminals.size() && result.problem.kind == fault::none; ++next) {
            if (budget.exhausted()) return false;
            const int before = result.leaves.set_of.size;
            const int bounds = result.leaves.sets.all.items.size;
            parse(terminals, options);
            budget.spend(150 + terminals.text(next).size * 40 +
                         (result.leaves.set_of.size - before) * (terminals.is_literal(next) ? 50 : 400) +
                         (result.leaves.sets.all.items.size - bounds) * 40 +
                         (options.unicode != nullptr && !terminals.is_literal(next) ? slice_effort / 3 : 0));
        }
        return true;
    }

private:
    constexpr void parse(const terminal_table& terminals, const settings& options) {
        const int kind = terminals.kind(next);
        const int mode = terminals.mode(next);
        result.modes = larger(result.modes, mode + 1);
        for (int entered = mode_change::entered(terminals.effects.data[next]); entered != 0; entered >>= 8)
            result.modes = larger(result.modes, entered & 0xFF);
        if (terminals.bases.data[next] != next) return;
        if (kind == form::end || (kind >= form::external && kind != form::newline)) return;
        constexpr int line_break[] = {'\r', '\n', '?', '|', '\n'};
        pattern_parser parser(result.leaves, kind == form::newline ? int_span{line_break, 5} : terminals.text(next),
                              options.bytes, options.unicode);
        bool empty = terminals.text(next).size == 0;
        if (kind <= form::caseless) {
            result.literal_starts.push(mode);
            result.literal_starts.push(parser.literal(next, kind == form::caseless));
        } else {
            pattern_parser::fragment whole;
            if (terminals.opening(next) > 0) whole = parser.delimited(next, terminals.opening(next));
            else whole = parser.regex(next);
            empty = whole.nullable && (!terminals.skipped(next) || whole.first.size == 0);
            for (const int position : whole.first) result.regex_starts.append({mode, position});
        }
        if (parser.error != pattern_error::none)
            result.problem = {fault::malformed_pattern, next, parser.error_at, parser.error};
        else if (empty) result.problem = {fault::matches_empty, next};
    }
};

/// Class 0 has the characters that nothing matches.
struct alphabet {
    int classes = 1;
    ints bounds;   ///< where each stretch of characters with one class begins, from 0
    ints class_of; ///< for each stretch
    lists covered; ///< for each set of characters, its classes

    constexpr void fields(auto& visit) { visit(classes, bounds, class_of, covered); }

    /// The stretch that holds `code`.
    [[nodiscard]] constexpr int stretch(int code) const {
        int low = 0;
        for (int high = bounds.size; high - low > 1;)
            (bounds.data[(low + high) / 2] <= code ? low : high) = (low + high) / 2;
        return low;
    }
};

/// Whether a guard, or -1 for none, lets a token end before a character. The end of the text is of class 0.
constexpr bool allows(const positions& leaves, const alphabet& letters, int guard, int its_class) {
    return guard < 0 || letters.covered[leaves.guards[guard][1]].has(its_class) != (leaves.guards[guard][2] != 0);
}

constexpr bool both_allow_some(const positions& leaves, const alphabet& letters, int guard, int other) {
    for (int its_class = 0; its_class < letters.classes; ++its_class)
        if (allows(leaves, letters, guard, its_class) && allows(leaves, letters, other, its_class)) return true;
    return false;
}

/// Cuts the characters at the bounds of every set, and then splits the classes by one set after another.
struct alphabet_building {
    alphabet result;
    ints used;
    ints split_into; ///< for each class, the class that its members in the current set go to
    int next = 0;

    constexpr void fields(auto& visit) { visit(result, used, split_into, next); }

    constexpr bool advance(const parsed_terminals& parsed, effort& budget) {
        const list_set& sets = parsed.leaves.sets;
        const int count = sets.size();
        if (result.bounds.size == 0) {
            result.bounds = ints::of({0, 0x80, first_surrogate, last_surrogate + 1});
            split_into.push(0);
            used = ints(count, 0);
            for (const int set : parsed.leaves.set_of)
                if (set >= 0) used.data[set] = 1;
            for (int guard = 0; guard < parsed.leaves.guards.size(); ++guard) used[parsed.leaves.guards[guard][1]] = 1;
        }
        for (; next < 3 * count; ++next) {
            if (budget.exhausted()) return false;
            if (next == 2 * count) renumber();
            const int_span set = used.data[next % count] != 0 ? sets[next % count] : int_span{};
            if (next < count) cut(set);
            else if (next < 2 * count) split(set);
            else list_classes(set);
            budget.spend(100 + set.size * 20 + result.bounds.size * (set.size > 4 ? 8 : 2));
        }
        result.class_of.resize(result.bounds.size, 0);
        return true;
    }

private:
    static constexpr int many_bounds = 32;

    /// `cut` in one pass, for a set as large as a Unicode property.
    constexpr void merge(int_span set) {
        ints all;
        all.reserve(result.bounds.size + set.size);
        const int* known = result.bounds.data;
        const int* const known_end = known + result.bounds.size;
        int* out = all.data;
        for (const int *bound = set.data, *const end = bound + set.size; bound != end && *bound <= last_code_point;
             ++bound) {
            while (known != known_end && *known < *bound) *out++ = *known++;
            if (known == known_end || *known != *bound) *out++ = *bound;
        }
        while (known != known_end) *out++ = *known++;
        all.size = static_cast<int>(out - all.data);
        result.bounds = static_cast<ints&&>(all);
    }

    constexpr void cut(int_span set) {
        if (set.size > many_bounds) return merge(set);
        for (const int bound : set) {
            const int after = result.stretch(bound);
            if (result.bounds.data[after] == bound || bound > last_code_point) continue;
            result.bounds.push(bound);
            int* const bounds = result.bounds.data;
            for (int at = result.bounds.size - 1; at > after + 1; --at) bounds[at] = bounds[at - 1];
            bounds[after + 1] = bound;
        }
    }

    /// The stretches in `set`. Surrogates are never characters.
    [[nodiscard]] constexpr ints stretches(int_span set) const {
        ints found;
        const int* const bounds = result.bounds.data;
        const int count = result.bounds.size;
        found.reserve(count);
        for (int i = 0, at = 0; i < set.size; i += 2) {
            if (set.size <= many_bounds) at = result.stretch(set.data[i]);
            while (bounds[at] < set.data[i]) ++at;
            for (; at < count && bounds[at] < set.data[i + 1]; ++at)
                if (bounds[at] != first_surrogate) found.data[found.size++] = at;
        }
        return found;
    }

    constexpr void split(int_span set) {
        result.class_of.resize(result.bounds.size, 0);
        const int fresh = split_into.size;
        for (const int at : stretches(set)) {
            int& current = result.class_of.data[at];
            if (split_into.data[current] < fresh) {
                split_into.data[current] = split_into.size;
                split_into.push(0);
            }
            current = split_into.data[current];
        }
    }

    constexpr void renumber() {
        ints numbers(split_into.size, 0);
        for (int at = 0; at < result.class_of.size; ++at) {
            int& current = result.class_of.data[at];
            if (current != 0 && numbers.data[current] == 0) numbers.data[current] = result.classes++;
            current = numbers.data[current];
        }
        split_into = ints(result.classes, -1); // from here on, the last set that listed each class
    }

    constexpr void list_classes(int_span set) {
        for (const int at : stretches(set)) {
            const int its_class = result.class_of.data[at];
            if (split_into.data[its_class] != next) result.covered.items.push(its_class);
            split_into.data[its_class] = next;
        }
        result.covered.close();
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
