// Parses regular expressions and literals into positions: the leaves of all patterns, each with a set of
// characters and the positions that can follow it.
#pragma once

#include <augur/automaton/pattern_errors.hpp>
#include <augur/automaton/unicode_sets.hpp>
#include <augur/support/lists.hpp>
#include <augur/support/utf8.hpp>

#include <string_view>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct positions {
    list_set sets;
    ints set_of;  ///< for each position its set, or -1 - terminal where that terminal is complete
    ints follows; ///< pairs of a position and one that can follow it

    /// A guard is `(?!c)` or `(?=c)`. For each: the end that it guards, its set, and whether it is negated.
    lists guards;

    constexpr void fields(auto& visit) { visit(sets, set_of, follows, guards); }

    /// The index of the guard of an end, or -1.
    [[nodiscard]] constexpr int guard_at(int position) const {
        int guard = guards.ends.size - 1;
        while (guard >= 0 && guards[guard][0] != position) --guard;
        return guard;
    }
};

/// Parses one pattern by recursive descent, and links its positions as in Glushkov's construction.
class pattern_parser {
public:
    struct fragment {
        ints first{};
        ints last{};
        bool nullable = true;
    };

    int error = pattern_error::none;
    int error_at = 0;

    constexpr pattern_parser(positions& out, int_span text, bool bytes, const unicode_tables* unicode = nullptr)
        : out_(out), unicode_(unicode), text_(text.data), size_(text.size), last_code_(bytes ? 0xFF : last_code_point),
          most_positions_(out.set_of.size + 2000) {}

    /// Parses a regular expression that completes `terminal`, and gives the positions that it can start with.
    constexpr fragment regex(int terminal) {
        terminal_ = terminal;
        fragment whole = alternatives(0);
        if (at_ < size_) fail(pattern_error::unopened_group, at_);
        link(whole.last, ints(1, add_position(-1 - terminal)));
        return whole;
    }

    /// The first `opening` bytes, then anything up to the first place where the other bytes stand. The state of the
    /// search for them is how many have been seen, as in the method of Knuth, Morris and Pratt.
    constexpr fragment delimited(int terminal, int opening) {
        fragment whole;
        while (at_ < opening) {
            const int code = next_character();
            const ints leaf(1, add_position(out_.sets.intern({code, code + 1})));
            concatenate(whole, {leaf, leaf, false});
        }
        ints closing;
        while (at_ < size_) closing.push(next_character());
        lists leaving;
        ints arriving; // pairs of a state and a position that leads to it
        for (int seen = 0; seen < closing.size; ++seen) {
            ints known;
            for (int target = seen + 1; target >= 0; --target) {
                const int code = target == 0 ? 0 : closing[target - 1];
                const ints set = ints::of({code, code + 1});
                if (target > 0 &&
                    (!closing.view().until(target - 1).equals(closing.view().until(seen).from(seen - target + 1)) ||
                     unite_ranges(known, set).view().equals(known)))
                    continue;
                leaving.items.push(target == 0 ? add_position(out_.sets.intern(complement(known, last_code_)))
                                               : add_position(out_.sets.intern(set)));
                arriving.append({target, leaving.items.back()});
                known = unite_ranges(known, set);
            }
            leaving.close();
        }
        leaving.add(ints(1, add_position(-1 - terminal)));
        link(whole.last, ints(leaving[0]));
        for (int i = 0; i < arriving.size; i += 2) link(ints(1, arriving[i + 1]), ints(leaving[arriving[i]]));
        return whole;
    }

    /// Lays a literal out as consecutive positions, and gives the first.
    constexpr int literal(int terminal, bool caseless) {
        const int first = out_.set_of.size;
        while (at_ < size_) {
            const int code = next_character();
            const int upper = code & ~0x20;
            add_position(caseless && is_letter(code) ? out_.sets.intern({upper, upper + 1, upper + 32, upper + 33})
                                                     : out_.sets.intern({code, code + 1}));
        }
        add_position(-1 - terminal);
        return first;
    }

protected:
    struct read_set {
        int start = -1;
        int end = 0;
        int set = 0;
    };

    [[nodiscard]] constexpr int peek(int ahead = 0) const { return at_ + ahead < size_ ? text_[at_ + ahead] : -1; }

    constexpr bool take(int wanted) { return at_ < size_ && text_[at_] == wanted && ++at_ > 0; }

    constexpr void fail(int what, int where) {
        if (error == pattern_error::none) {
            error = what;
            error_at = where;
        }
        at_ = size_;
    }

    constexpr int add_position(int set) {
        out_.set_of.push(set);
        return out_.set_of.size - 1;
    }

    constexpr void link(const ints& from, const ints& to) {
        for (int i = 0; i < from.size; ++i)
            for (int j = 0; j < to.size; ++j) {
                out_.follows.push(from.data[i]);
                out_.follows.push(to.data[j]);
            }
    }

    constexpr void concatenate(fragment& left, const fragment& right) {
        link(left.last, right.first);
        if (left.nullable) left.first.append(right.first);
        if (!right.nullable) left.last.size = 0;
        left.last.append(right.last);
        left.nullable = left.nullable && right.nullable;
    }

    /// Alternatives that are each one set of characters become one position, which keeps the automaton small.
    constexpr fragment alternatives(int depth) {
        fragment whole{{}, {}, false};
        int merged = -1;
        do {
            const int position = out_.set_of.size;
            const int links = out_.follows.size;
            fragment part;
            while (at_ < size_ && text_[at_] != '|' && text_[at_] != ')' && !(depth == 0 && at_guard()))
                concatenate(part, repetition(depth));
            const bool guarded = at_guard();
            if (guarded) end_with_guard(part);
            const bool single =
                !guarded && out_.set_of.size == position + 1 && out_.follows.size == links && !part.nullable;
            if (single && merged >= 0) {
                const int other = out_.set_of.pop();
                out_.set_of[merged] = out_.sets.intern(unite_ranges(out_.sets[out_.set_of[merged]], out_.sets[other]));
                continue;
            }
            if (single) merged = position;
            whole.first.append(part.first);
            whole.last.append(part.last);
            whole.nullable = whole.nullable || part.nullable;
        } while (take('|'));
        return whole;
    }

    [[nodiscard]] constexpr bool at_guard() const {
        return at_ + 2 < size_ && text_[at_ + 1] == '?' && text_[at_] == '(' &&
               (text_[at_ + 2] == '!' || text_[at_ + 2] == '=');
    }

    /// Gives an alternative an end of its own, which counts only before the right character.
    constexpr void end_with_guard(fragment& part) {
        const int start = at_;
        const int negated = peek(2) == '!' ? 1 : 0;
        at_ += 3;
        const bool plain =
            std::string_view("()|^$*+?{").find(static_cast<char>(peek())) == std::string_view::npos && at_ < size_;
        const int set = plain ? out_.sets.intern(one_character(start)) : 0;
        if (!plain || !take(')') || (at_ < size_ && peek() != '|')) return fail(pattern_error::misplaced_guard, start);
        const int end = add_position(-1 - terminal_);
        out_.guards.add(ints::of({end, set, negated}));
        link(part.last, ints(1, end));
        part.last.size = 0;
    }

    constexpr fragment repetition(int depth) {
        const int start = at_;
        fragment once = atom(depth);
        const int sign = peek();
        if (sign != '*' && sign != '+' && sign != '?' && sign != '{') return once;
        ++at_;
        if (sign == '*' || sign == '+') link(once.last, once.first);
        if (sign == '*' || sign == '?') once.nullable = true;
        if (sign == '{') once = counted(static_cast<fragment&&>(once), start, depth);
        if (peek() == '?') fail(pattern_error::lazy, at_);
        if (peek() == '*' || peek() == '+' || peek() == '{') fail(pattern_error::repeated_twice, at_);
        return once;
    }

    constexpr int count() {
        int value = is_digit(peek()) ? 0 : -1;
        while (is_digit(peek())) value = smaller(value * 10 + text_[at_++] - '0', 100'000);
        return value;
    }

    /// Each further copy of the atom at `start` is made by parsing it again.
    constexpr fragment counted(fragment copy, int start, int depth) {
        const int brace = at_ - 1;
        const int least = count();
        const int most = take(',') ? count() : least;
        if (!take('}') || least < 0 || larger(least, most) > 1000 || (most >= 0 && most < least))
            fail(pattern_error::bad_count, brace);
        const int resume = at_;
        fragment whole;
        ints stops;
        const int copies = most < 0 ? larger(least, 1) : most;
        const bool nullable = least == 0 || copy.nullable;
        for (int made = 0; made < copies && error == pattern_error::none; ++made) {
            at_ = start;
            if (made > 0) copy = atom(depth);
            copy.nullable = false; // a copy that can be empty makes the ones after it optional instead
            if (most < 0 && made + 1 == copies) link(copy.last, copy.first);
            concatenate(whole, copy);
            if (nullable || made + 1 >= least) stops.append(whole.last);
        }
        at_ = error == pattern_error::none ? resume : size_;
        return {whole.first, stops, nullable};
    }

    constexpr fragment atom(int depth) {
        const int start = at_;
        if (depth > 64 || out_.set_of.size > most_positions_) fail(pattern_error::too_large, start);
        const int sign = peek();
        if (at_guard()) fail(pattern_error::misplaced_guard, start);
        if (take('(')) {
            const bool outer_caseless = caseless_;
            if (take('?')) {
                caseless_ = take('i') || caseless_;
                if (!take(':')) fail(pattern_error::group_kind, start);
            }
            fragment inner = alternatives(depth + 1);
            caseless_ = outer_caseless;
            if (!take(')')) fail(pattern_error::unclosed_group, start);
            return inner;
        }
        if (sign == '*' || sign == '+' || sign == '?' || sign == '{') fail(pattern_error::nothing_to_repeat, start);
        if (sign == '^' || sign == '$') fail(pattern_error::anchor, start);
        if (sign == '\\' || sign == ']') note_bracket();
        if (at_ >= size_) return {};
        if (last_set_.start != start) { // else it is a further copy, and the set may be large
            const int set = out_.sets.intern(one_character(start));
            last_set_ = {start, at_, set};
        }
        at_ = last_set_.end;
        const ints leaf(1, add_position(last_set_.set));
        return {leaf, leaf, false};
    }

    /// Reads a class, a point, an escape or a character.
    constexpr ints one_character(int start) {
        if (take('[')) return character_class(start);
        if (take('.')) return complement(ints::of({'\n', '\n' + 1}), last_code_);
        ints set;
        ints fixed;
        if (const int code = member(set, fixed); code >= 0) add_range(set, code, code);
        return in_any_case(static_cast<ints&&>(set), fixed, start);
    }

    /// `set`, in all cases if that is asked for, and `fixed` as it is.
    constexpr ints in_any_case(ints set, const ints& fixed, int start) {
        if (caseless_) set = with_cases(set, start);
        if (fixed.size > 0) set = unite_ranges(set, fixed);
        return set;
    }

    constexpr ints with_cases(const ints& set, int start) {
        if (last_code_ == 0xFF || set.size == 0 || set[set.size - 1] <= 0x80) return with_both_cases(set);
        if (unicode_ != nullptr) return with_all_cases(*unicode_, set);
        fail(pattern_error::case_needs_unicode, start);
        return set;
    }

    /// Reads what follows `\p`.
    constexpr ints property(int start) {
        const bool braced = take('{');
        const int first = at_;
        while (at_ < size_ && (braced ? text_[at_] != '}' : at_ == first)) ++at_;
        const unicode_property* const found =
            unicode_ == nullptr ? nullptr : find_property(*unicode_, {text_ + first, at_ - first});
        if (last_code_ == 0xFF) fail(pattern_error::property_of_bytes, start);
        else if (unicode_ == nullptr) fail(pattern_error::property, start);
        else if (found == nullptr || (braced && !take('}'))) fail(pattern_error::unknown_property, start);
        else return ints(found->bounds);
        return {};
    }

    /// Whether the text from `from` to `to` is like `:alpha:`.
    [[nodiscard]] constexpr bool is_posix_name(int from, int to) const {
        if (to - from < 6 || text_[from] != ':' || text_[to - 1] != ':') return false;
        constexpr std::string_view names =
            ":alnum:alpha:ascii:blank:cntrl:digit:graph:lower:print:punct:space:upper:word:xdigit:";
        for (std::size_t start = 0; start + static_cast<std::size_t>(to - from) <= names.size(); ++start) {
            int same = 0;
            while (from + same < to && names[start + static_cast<std::size_t>(same)] == text_[from + same]) ++same;
            if (from + same == to) return true;
        }
        return false;
    }

    /// Whether other regex engines would read `[:name:]`, `[=a=]`, `[.a.]`, `&&`, `--` or `-[...]]` here, in a class.
    [[nodiscard]] constexpr bool is_class_operation(bool at_start) const {
        const int sign = peek();
        if (sign == '&') return peek(1) == '&';
        if (sign == '-' && peek(1) == '-') return !at_start && peek(2) != ']';
        if (sign != '[' && sign != '-') return false;
        if (sign == '[' && peek(1) == ':' && is_letter(peek(2))) return true;
        int close = 1;
        while (peek(close) >= 0 && peek(close) != ']') close += peek(close) == '\\' ? 2 : 1;
        if (sign == '-') return !at_start && peek(1) == '[' && close > 2 && peek(close + 1) == ']';
        return (peek(1) == ':' || peek(1) == '=' || peek(1) == '.') && close > 3 && peek(close - 1) == peek(1);
    }

    /// A `]` by itself is a character, unless it seems to close a class that had another class inside.
    constexpr void note_bracket() {
        if (peek() == '\\' && peek(1) == '[') ++open_brackets_;
        else if (open_brackets_ > 0 && (peek() == ']' || (peek() == '\\' && peek(1) == ']'))) --open_brackets_;
        else if (peek() == ']' && inner_class_ >= 0) fail(pattern_error::posix_class, inner_class_);
    }

    constexpr ints character_class(int start) {
        const bool negated = take('^');
        ints set;
        ints fixed;
        for (const int first = at_; at_ < size_ && (text_[at_] != ']' || at_ == first);) {
            const int from = at_;
            if (is_class_operation(at_ == first)) fail(pattern_error::posix_class, at_);
            if (peek() == '[' && peek(1) != ']') inner_class_ = at_;
            if (peek() == '\\' && peek(1) == ']') inner_class_ = -1;
            const int low = at_ < size_ ? member(set, fixed) : -1;
            int high = low;
            if (low >= 0 && peek() == '-' && peek(1) != ']' && peek(1) >= 0) {
                ++at_;
                high = member(set, fixed);
                if (high < low) fail(pattern_error::backwards_range, from);
            }
            if (low >= 0 && high >= low) add_range(set, low, high);
        }
        if (!take(']')) fail(pattern_error::unclosed_class, start);
        if (is_posix_name(start + 1, at_ - 1)) fail(pattern_error::posix_class, start);
        set = in_any_case(static_cast<ints&&>(set), fixed, start);
        if (negated) return complement(set, last_code_);
        return set;
    }

    constexpr int next_character() {
        if (text_[at_] < 0x80 || last_code_ == 0xFF) return text_[at_++];
        char bytes[4]{};
        const int available = smaller(4, size_ - at_);
        for (int i = 0; i < available; ++i) bytes[i] = static_cast<char>(text_[at_ + i]);
        const character found = decode(bytes, bytes + available);
        at_ += found.size;
        if (found.size == 0) fail(pattern_error::not_utf8, at_);
        return found.code;
    }

    /// Reads a character and gives it. Or it reads an escape such as \d and gives -1; then it adds to `set`, or to
    /// `fixed`
    /// what must not be given further cases.
    constexpr int member(ints& set, ints& fixed) {
        const int start = at_;
        if (!take('\\')) return next_character();
        const int sign = peek();
        ++at_;
        if (sign >= ' ' && sign < 0x7F && !is_letter(sign) && !is_digit(sign)) return sign;
        if (sign == 'x' || sign == 'u') return numbered(sign, start);
        for (int i = 0; i < 5; ++i)
            if (sign == "nrtfv"[i]) return "\n\r\t\f\v"[i];
        const int lower = to_lower(sign);
        if (lower == 'd' || lower == 'w' || lower == 's') {
            const std::string_view bounds = lower == 'd' ? "0:" : lower == 's' ? "\t\x0E !" : "0:A[_`a{";
            ints known;
            for (const char bound : bounds) known.push(bound);
            if (sign != lower) known = complement(known, last_code_);
            fixed = unite_ranges(fixed, known);
        } else if (sign == 'p') {
            set = unite_ranges(set, property(start));
        } else if (sign == 'P') {
            fixed = unite_ranges(fixed, complement(in_any_case(property(start), {}, start), last_code_));
        } else if (sign == 'C') {
            if (last_code_ != 0xFF) fail(pattern_error::needs_bytes, start);
            fixed = ints::of({0, 0x100});
        } else if (lower == 'b' || lower == 'z' || sign == 'A') {
            fail(pattern_error::boundary, start);
        } else {
            fail(is_digit(sign) || sign == 'k' ? pattern_error::back_reference : pattern_error::unknown_escape, start);
        }
        return -1;
    }

    constexpr int numbered(int sign, int start) {
        const bool braced = take('{');
        const int wanted = sign == 'x' ? 2 : 4;
        int code = 0;
        int digits = 0;
        for (; at_ < size_ && digits < (braced ? 7 : wanted) && hex_value(text_[at_]) >= 0; ++digits)
            code = code * 16 + hex_value(text_[at_++]);
        if ((braced ? digits > 0 && take('}') : digits == wanted) && code <= last_code_ &&
            (code < first_surrogate || code > last_surrogate))
            return code;
        fail(pattern_error::bad_number, start);
        return -1;
    }

    positions& out_;
    const unicode_tables* unicode_;
    const int* text_;
    int size_;
    int last_code_;
    int most_positions_;
    int terminal_ = 0;
    bool caseless_ = false;
    int at_ = 0;
    read_set last_set_;
    int inner_class_ = -1; ///< where a class last held a `[` with more after it
    int open_brackets_ = 0;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
