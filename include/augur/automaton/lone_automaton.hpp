// The bytes that each terminal can begin with, and a small automaton for one terminal by itself.
//
// Where only one candidate begins with the byte at hand, that automaton finds its end. In the common automaton, the
// states of terminals that are no candidates would cut a long token into pieces.
#pragma once

#include <augur/automaton/byte_state.hpp>
#include <augur/automaton/lexer_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The characters of a set that are one byte, given the bounds of its ranges.
constexpr byte_set bytes_in(int_span bounds, bool bytes) {
    const int direct = bytes ? 0x100 : 0x80;
    byte_set set;
    for (int i = 0; i < bounds.size && bounds[i] < direct; i += 2)
        set.unite(byte_span(bounds[i], smaller(bounds[i + 1], direct)));
    if (!bytes && bounds.size > 0 && bounds[bounds.size - 2] <= 0x80 && bounds[bounds.size - 1] > last_code_point)
        set.add(all_wide);
    return set;
}

constexpr bool has_wide(int_span bounds, bool bytes) {
    return !bytes && bounds.size > 0 && bounds[bounds.size - 1] > 0x80;
}

/// The terminal that a position is part of.
constexpr int terminal_at(const positions& leaves, int position) {
    while (leaves.set_of.data[position] >= 0) ++position;
    return -1 - leaves.set_of[position];
}

constexpr buffer<byte_set> list_first_bytes(const terminal_table& terminals, const parsed_terminals& parsed,
                                            bool bytes) {
    buffer<byte_set> all(terminals.size(), {});
    const ints starts = joined(parsed.regex_starts, parsed.literal_starts);
    for (int i = 1; i < starts.size; i += 2) {
        const int_span bounds = parsed.leaves.sets[parsed.leaves.set_of[starts[i]]];
        byte_set& first = all[terminal_at(parsed.leaves, starts[i])];
        first.unite(bytes_in(bounds, bytes));
        first.erase(all_wide);
        if (has_wide(bounds, bytes)) first.unite(byte_span(0x80, 0x100));
    }
    for (int terminal = 0; terminal < all.size; ++terminal) all[terminal] = all[terminals.bases.data[terminal]];
    return all;
}

template <class Definition>
inline constexpr auto first_bytes_of = [] {
    fixed_array<byte_set, lexer_tables<Definition>::shape.terminals> all;
    const buffer<byte_set> listed = list_first_bytes(
        terminals_of<Definition>::get(), automaton_of<Definition>::parsed::get(), lexer_tables<Definition>::bytes);
    for (int terminal = 0; terminal < listed.size; ++terminal) all.at[terminal] = listed[terminal];
    return all;
}();

/// The same for the default mode, which is the only one where code goes by bytes.
template <class Definition>
inline constexpr auto outer_first_bytes_of = [] {
    auto all = first_bytes_of<Definition>;
    if constexpr (lexer_tables<Definition>::shape.modes > 1) {
        const terminal_table terminals = terminals_of<Definition>::get();
        for (int terminal = 0; terminal < terminals.size(); ++terminal)
            if (terminals.mode(terminal) != 0) all.at[terminal] = {};
    }
    return all;
}();

/// The bytes that more than one terminal can begin with there.
template <class Definition>
inline constexpr byte_set shared_first_bytes = [] {
    byte_set once;
    byte_set twice;
    for (const byte_set& first : outer_first_bytes_of<Definition>.at)
        for (int part = 0; part < 8; ++part) {
            twice.words[part] |= once.words[part] & first.words[part];
            once.words[part] |= first.words[part];
        }
    return twice;
}();

/// Its edges lead forward where they can. It has no states if the terminal does not fit.
struct lone_automaton {
    static constexpr int most_states = 16;
    static constexpr int most_positions = 31;

    int states = 0;
    int straight = 0;     ///< how many of the first states only lead to the next
    int reentered = 0;    ///< the first state that a scan can be in after those
    bool certain = true;  ///< whether every text that begins like the terminal has it
    bool decisive = true; ///< whether no shorter match is left where a scan fails
    bool loops = false;
    byte_state at[most_states];
};

/// The subset construction, with the positions of one terminal as the bits of a number.
class lone_construction {
public:
    constexpr lone_construction(const parsed_terminals& parsed, int terminal, bool bytes)
        : leaves_(parsed.leaves), last_(leaves_.set_of.view().find(-1 - terminal)), first_(last_), bytes_(bytes) {
        while (first_ > 0 && leaves_.set_of.data[first_ - 1] >= 0) --first_;
        if (last_ < 0 || last_ - first_ >= lone_automaton::most_positions) return;
        for (int guard = 0; guard < leaves_.guards.size(); ++guard)
            if (leaves_.set_of[leaves_.guards[guard][0]] == -1 - terminal) return;
        int start = 0;
        for (int i = 1; i < parsed.regex_starts.size; i += 2) start |= bit_of(parsed.regex_starts.data[i]);
        const int* const pairs = leaves_.follows.data;
        for (int i = 0; i < leaves_.follows.size; i += 2)
            if (pairs[i] >= first_ && pairs[i] < last_) follows_[pairs[i] - first_] |= bit_of(pairs[i + 1]);
        for (int at = 0; start == 0 && at < last_ - first_; ++at) follows_[at] = 2 << at; // a literal has no links
        open_.push(start == 0 ? 1 : start);
    }

    constexpr lone_automaton build() {
        while (open_.size > 0)
            if (subsets_.size == lone_automaton::most_states || !add_state(take_earliest())) return {};
        for (int state = 0; state < made_.states; ++state)
            for (int edge = 0; edge < made_.at[state].edges; ++edge)
                made_.at[state].to[edge] = subsets_.view().find(made_.at[state].to[edge]);
        return describe() ? made_ : lone_automaton();
    }

private:
    [[nodiscard]] constexpr int bit_of(int position) const {
        return position >= first_ && position <= last_ ? 1 << (position - first_) : 0;
    }

    constexpr int take_earliest() {
        int earliest = 0;
        for (int i = 1; i < open_.size; ++i)
            if ((open_[i] & -open_[i]) < (open_[earliest] & -open_[earliest])) earliest = i;
        subsets_.push(open_[earliest]);
        open_[earliest] = open_.back();
        open_.pop();
        return subsets_.back();
    }

    constexpr bool add_state(int subset) {
        byte_state& state = made_.at[made_.states++];
        state.accepts = (subset & bit_of(last_)) != 0;
        buffer<byte_set> parts(1, byte_span(0, all_wide + 1)); // of the bytes that lead to the same positions
        ints targets(1, 0);
        for (int position = first_; position < last_; ++position) {
            if ((subset & bit_of(position)) == 0) continue;
            const int_span bounds = leaves_.sets[leaves_.set_of[position]];
            const byte_set taken = bytes_in(bounds, bytes_);
            state.unsure = state.unsure || (has_wide(bounds, bytes_) && !taken.has(all_wide));
            for (int part = parts.size - 1; part >= 0; --part) {
                if (!parts[part].overlaps(taken)) continue;
                parts.push(parts[part]);
                parts[parts.size - 1].intersect(taken);
                parts[part].remove(taken);
                targets.push(targets[part] | follows_[position - first_]);
            }
        }
        for (int part = 0; part < parts.size; ++part) {
            const int target = targets[part];
            if (target == 0 || !parts[part].overlaps(parts[part])) continue;
            if (!state.add_edge(parts[part], target == subset ? 0 : target)) return false;
            if (!subsets_.view().has(target) && !open_.view().has(target)) open_.push(target);
        }
        if (state.unsure) state.stays.erase(all_wide);
        return true;
    }

    /// Returns false if a scan could run far past a match and then fail, which takes the common automaton's care.
    constexpr bool describe() {
        for (const byte_state* state = made_.at; made_.straight < made_.states; ++state, ++made_.straight)
            if (state->accepts || state->unsure || state->stays != byte_set() || state->edges != 1 ||
                state->to[0] != made_.straight + 1)
                break;
        made_.reentered = made_.straight;
        bool loops_unaccepted = false;
        bool backs_up = false;
        for (int from = 0; from < made_.states; ++from) {
            const byte_state& state = made_.at[from];
            loops_unaccepted = loops_unaccepted || (!state.accepts && state.stays != byte_set());
            made_.certain = made_.certain && !state.unsure && (state.accepts || (from == 0 && !loops_unaccepted));
            made_.decisive = made_.decisive && !state.unsure;
            made_.loops = made_.loops || state.stays != byte_set();
            for (const int to : int_span{state.to, state.edges}) {
                if (from >= made_.straight) made_.reentered = smaller(made_.reentered, to);
                backs_up = backs_up || (state.accepts && !made_.at[to].accepts);
                loops_unaccepted = loops_unaccepted || (to < from && !state.accepts && !made_.at[to].accepts);
            }
        }
        made_.decisive = made_.decisive && !backs_up;
        made_.certain = made_.certain && !backs_up && !loops_unaccepted;
        return !backs_up || !loops_unaccepted;
    }

    const positions& leaves_;
    int last_; ///< the position where the terminal is complete
    int first_;
    bool bytes_;
    int follows_[lone_automaton::most_positions]{};
    ints open_;
    ints subsets_;
    lone_automaton made_;
};

template <class Definition, int Terminal>
inline constexpr lone_automaton lone_automaton_of = [] {
    const parsed_terminals parsed = automaton_of<Definition>::parsed::get();
    return lone_construction(parsed, Terminal, lexer_tables<Definition>::bytes).build();
}();

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
