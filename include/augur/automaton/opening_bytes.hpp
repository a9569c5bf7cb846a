// For each of the first few bytes of a sentence, the bytes that can stand there. It may allow too many.
#pragma once

#include <augur/automaton/lexer_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Lengths and offsets below this are followed, as bits of an `int`.
inline constexpr int most_opening_bytes = 8;

class opening_search {
public:
    constexpr opening_search(const flat_grammar& grammar, const terminal_table& terminals, const automaton& machine,
                             const rival_table& rivals, bool bytes)
        : grammar_(grammar), terminals_(terminals), machine_(machine), rivals_(rivals), direct_(bytes ? 0x100 : 0x80) {}

    /// One set of bytes for each offset that every sentence of `start` reaches.
    constexpr bit_rows run(int start) {
        measure_terminals();
        if (!follow_rules(start)) {
            offsets_ = ints(offsets_.size, 1);
            size_ = 1;
        }
        for (int offset = 0; offset < size_; ++offset) add_tokens_at(offset);
        found_.cells.size = size_ * found_.words;
        return found_;
    }

private:
    static constexpr int all_bits = (1 << most_opening_bytes) - 1;

    /// Each of `left` plus each of `right`.
    static constexpr int sums(int left, int right) {
        int all = 0;
        for (; left != 0; left &= left - 1) all |= right * (left & -left);
        return all & all_bits;
    }

    [[nodiscard]] constexpr int index_of(int symbol) const {
        return is_rule(symbol) ? terminals_.size() + symbol - rule_base : symbol;
    }

    [[nodiscard]] constexpr ints roots() const {
        ints states;
        for (const int root : machine_.sparse.roots) states.push(machine_.shadow(root));
        return states;
    }

    /// Gives `visit` each class and state that comes after one of `states`. Gives those for which it returns true.
    constexpr ints step(const ints& states, auto visit) {
        ints seen(machine_.dense_states(), 0);
        ints next;
        const int classes = machine_.letters.classes;
        for (const int state : states)
            for (int its_class = 1; its_class < classes; ++its_class)
                if (const int target = machine_.dense.next(state, its_class);
                    target != 0 && visit(its_class, target) && seen.data[target]++ == 0)
                    next.push(target);
        allowance_ -= states.size * classes;
        return next;
    }

    /// A character counts as one byte. Where it is more, nothing is said about the bytes after it.
    constexpr void measure_terminals() {
        lengths_ = offsets_ = ints(terminals_.size() + grammar_.rules(), 0);
        ints states = roots();
        for (int length = 1; length < size_; ++length) {
            if (allowance_ < 0) size_ = length;
            states = step(states, [](int /*its_class*/, int /*target*/) { return true; });
            for (const int state : states)
                for (int i = 0; i < machine_.dense.endings[state].size; i += 2)
                    lengths_[machine_.dense.endings[state][i]] |= 1 << length;
        }
        for (int terminal = 0; terminal < terminals_.size(); ++terminal) {
            const int size = terminals_.text(terminal).size;
            if (terminals_.is_literal(terminal)) lengths_[terminal] = size < most_opening_bytes ? 1 << size : 0;
            else if (terminals_.kind(terminal) == form::end || grammar_.is_guard(terminal)) lengths_[terminal] = 1;
            else if (terminals_.kind(terminal) == form::scanned) lengths_[terminal] = all_bits - 1;
            else lengths_[terminal] = lengths_[terminals_.bases[terminal]];
            for (int round = 0; round < most_opening_bytes && terminals_.skipped(terminal); ++round)
                gaps_ |= sums(gaps_, lengths_[terminal]);
        }
        for (int round = 0; round < 3; ++round) gaps_ = sums(gaps_, gaps_);
    }

    /// Finds the lengths of each rule, and the offsets at which each symbol can begin. Returns false if that takes too
    /// long.
    constexpr bool follow_rules(int start) {
        offsets_[index_of(rule_base + start)] = 1;
        int ends = 0;
        for (bool changed = true; changed; allowance_ -= 3 * grammar_.bodies.items.size) {
            if (allowance_ < 3 * grammar_.bodies.items.size) return false;
            changed = false;
            const auto add = [&](int& bits, int more) {
                changed = changed || (more & ~bits) != 0;
                bits |= more;
            };
            for (int production = 0; production < grammar_.productions(); ++production) {
                const int head = index_of(rule_base + grammar_.heads[production]);
                int length = 1;
                for (const int symbol : grammar_.bodies[production]) {
                    if (is_mark(symbol)) continue;
                    const int index = index_of(symbol);
                    add(offsets_[index], sums(offsets_[head], length));
                    length = sums(length, lengths_[index]);
                    if (is_rule(symbol) || lengths_[index] == 1) continue;
                    ends |= sums(offsets_[head], length);
                    length = sums(length, gaps_);
                }
                add(lengths_[head], length);
            }
        }
        for (int terminal = 0; terminal < terminals_.size(); ++terminal)
            if (terminals_.skipped(terminal)) offsets_[terminal] |= sums(ends, gaps_);
        size_ = smaller(size_, std::countr_zero(static_cast<unsigned>((lengths_[index_of(rule_base + start)] & ~1) |
                                                                      (all_bits + 1))));
        return true;
    }

    constexpr void add_tokens_at(int offset) {
        ints patterns(rivals_.live.words, 0);
        for (int terminal = 1; terminal < terminals_.size(); ++terminal) {
            if ((offsets_[terminal] >> offset & 1) == 0) continue;
            if (terminals_.kind(terminal) == form::scanned) size_ = smaller(size_, offset + 1);
            if (!terminals_.is_literal(terminal)) add_bit(patterns, terminals_.bases[terminal]);
            const int_span text = terminals_.text(terminal);
            for (int at = 0; terminals_.is_literal(terminal) && at < text.size && offset + at < size_; ++at) {
                const int byte = text[at] & 0xFF;
                found_.add(offset + at, byte);
                if (terminals_.kind(terminal) == form::caseless && (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z')
                    found_.add(offset + at, byte ^ 0x20);
            }
        }
        ints states = roots();
        for (int at = offset; at < size_ && states.size > 0; ++at) {
            if (allowance_ < 0 && at > 0) {
                size_ = at;
                return;
            }
            ints used(machine_.letters.classes, 0);
            states = step(states, [&](int its_class, int target) {
                bool alive = overlap(rivals_.live[target], patterns);
                for (int i = 0; i < machine_.dense.endings[target].size; i += 2)
                    alive = alive || has_bit(patterns, machine_.dense.endings[target][i]);
                used[its_class] += alive ? 1 : 0;
                allowance_ -= 4;
                return alive;
            });
            add_classes(at, used);
        }
    }

    constexpr void add_classes(int offset, const ints& used) {
        const alphabet& letters = machine_.letters;
        for (int stretch = 0; stretch < letters.bounds.size; ++stretch) {
            if (used.data[letters.class_of.data[stretch]] == 0) continue;
            const int end = stretch + 1 < letters.bounds.size ? letters.bounds.data[stretch + 1] : direct_ + 1;
            for (int byte = letters.bounds.data[stretch]; byte < end && byte < direct_; ++byte)
                found_.add(offset, byte);
            if (direct_ == 0x100 || (end <= direct_ && letters.bounds.data[stretch] < direct_)) continue;
            for (int word = 4; word < found_.words; ++word) found_.cells[offset * found_.words + word] = -1;
            size_ = smaller(size_, offset + 1);
            return;
        }
    }

    const flat_grammar& grammar_;
    const terminal_table& terminals_;
    const automaton& machine_;
    const rival_table& rivals_;
    int direct_; ///< the bytes that are characters by themselves
    bit_rows found_ = bit_rows::empty(most_opening_bytes, 0x100);
    int size_ = most_opening_bytes;
    int allowance_ = 20'000;
    ints lengths_; ///< for each terminal, then each rule
    ints offsets_;
    int gaps_ = 1; ///< the lengths of skipped text
};

constexpr bit_rows opening_bytes(const flat_grammar& grammar, const terminal_table& terminals, const automaton& machine,
                                 const rival_table& rivals, int bytes, int start) {
    return opening_search(grammar, terminals, machine, rivals, bytes != 0).run(start);
}

/// A set of bytes as few enough ranges. The narrowest holes are filled.
constexpr run_shape covering_ranges(int_span bytes) {
    ints bounds;
    for (int byte = 0; byte <= 0x100; ++byte)
        if ((byte < 0x100 && has_bit(bytes, byte)) != (bounds.size % 2 == 1)) bounds.push(byte);
    while (bounds.size > 2 * run_ranges) {
        int narrowest_hole = 1;
        for (int at = 3; at + 1 < bounds.size; at += 2)
            if (bounds[at + 1] - bounds[at] < bounds[narrowest_hole + 1] - bounds[narrowest_hole]) narrowest_hole = at;
        bounds = joined(bounds.view().until(narrowest_hole), bounds.view().from(narrowest_hole + 2));
    }
    run_shape shape{bounds.size / 2};
    for (int range = 0; range < shape.ranges; ++range) {
        shape.low[range] = bounds[2 * range];
        shape.count[range] = bounds[2 * range + 1] - bounds[2 * range];
    }
    return shape;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
