// Compiles a regex whose alternatives have an order, so that it can have lazy repetition and call its own groups.
#pragma once

#include <augur/automaton/regex_parser.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// An instruction is one of these and a number. Jumps are relative, and a fork also goes on with the next instruction.
struct instruction {
    enum : int {
        character, ///< of the set with that number
        text_end,
        jump,
        fork,        ///< the jump comes second
        fork_back,   ///< the jump comes first
        become_lazy, ///< from here on, a thread gives way to an earlier one that is complete
        open,        ///< the group with that number
        close,
        call, ///< the group that opens at that instruction
    };
};

struct ordered_pattern {
    ints code;
    lists sets;
    int error = pattern_error::none;
    int error_at = 0;

    constexpr void fields(auto& visit) { visit(code, sets, error, error_at); }
};

/// Thompson's construction. It reads sets of characters as any regex has them.
class ordered_pattern_parser : pattern_parser {
public:
    using pattern_parser::pattern_parser;

    constexpr ordered_pattern compile() {
        ints code = group(0);
        if (at_ < size_) fail(pattern_error::unopened_group, at_);
        ints openings(groups_, 0);
        for (int at = 0; at < code.size; at += 2)
            if (code[at] == instruction::open) openings[code[at + 1]] = at / 2;
        for (int at = 0; at < code.size; at += 2) {
            if (code[at] != instruction::call) continue;
            if (code[at + 1] >= groups_) fail(pattern_error::unknown_group, 0);
            else code[at + 1] = openings[code[at + 1]];
        }
        return {code, out_.sets.all, error, error_at};
    }

private:
    constexpr ints group(int depth) {
        const int number = groups_++;
        ints code = joined(ints::of({instruction::open, number}), choice(depth));
        code.append({instruction::close, number});
        return code;
    }

    constexpr ints choice(int depth) {
        ints code;
        ints exits;
        for (;;) {
            ints part;
            while (at_ < size_ && peek() != '|' && peek() != ')') part.append(repeated(depth));
            const bool is_last = !take('|');
            if (!is_last) code.append({instruction::fork, part.size / 2 + 2});
            code.append(part);
            if (is_last) break;
            exits.push(code.size);
            code.append({instruction::jump, 0});
        }
        for (const int exit : exits) code[exit + 1] = (code.size - exit) / 2;
        return code;
    }

    constexpr ints repeated(int depth) {
        ints once = operand(depth);
        const int sign = peek();
        if (!take('*') && !take('+') && !take('?')) return once;
        const bool is_lazy = take('?');
        ints code;
        if (sign == '+') code = once;
        const int start = code.size;
        if (is_lazy) code.append({instruction::become_lazy, 0});
        if (sign == '+') {
            code.append({is_lazy ? instruction::fork : instruction::fork_back, -code.size / 2});
            return code;
        }
        code.append({is_lazy ? instruction::fork_back : instruction::fork, once.size / 2 + (sign == '*' ? 2 : 1)});
        code.append(once);
        if (sign == '*') code.append({instruction::jump, (start - code.size) / 2});
        return code;
    }

    constexpr ints operand(int depth) {
        const int start = at_;
        if (depth > 64) fail(pattern_error::too_large, start);
        if (take('(')) {
            ints code;
            if (!take('?')) code = group(depth + 1);
            else if (take(':')) code = choice(depth + 1);
            else if (const int number = take('R') ? 0 : count(); number >= 0)
                code = ints::of({instruction::call, number});
            else fail(pattern_error::group_kind, start);
            if (!take(')')) fail(pattern_error::unclosed_group, start);
            return code;
        }
        if (peek() == '\\' && peek(1) == 'z') {
            at_ += 2;
            return ints::of({instruction::text_end, 0});
        }
        if (peek() == '*' || peek() == '+' || peek() == '?' || peek() == '{')
            fail(pattern_error::nothing_to_repeat, start);
        if (at_ >= size_) return {};
        return ints::of({instruction::character, out_.sets.intern(one_character(start))});
    }

    int groups_ = 0;
};

constexpr ordered_pattern compile_ordered(std::string_view pattern, const unicode_tables* unicode) {
    ints text;
    for (const char& letter : pattern) text.push(byte_at(&letter));
    positions sets;
    return ordered_pattern_parser(sets, text, false, unicode).compile();
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
