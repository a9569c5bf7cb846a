// The derivations that a search follows, as a tree of steps: those that begin alike share their beginning.
//
// A derivation is named by its last step. It holds only what has happened since its rule was called; a call that is
// complete is one step of its caller's derivation.
#pragma once

#include <augur/parser/search/pair_index.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

class derivation_log {
public:
    enum class kind : unsigned char {
        choice, ///< of the production `value`
        forced, ///< the same, by a guard
        popped, ///< the symbol `value` was taken off the parser's stack
        call,   ///< a rule has matched by the derivation `value`
        token,  ///< of the terminal `value`
    };

    struct step {
        int parent;
        int jump; ///< an ancestor, so that any other is found in logarithmic time
        int depth;
        int value;
        kind is;
        std::size_t end; ///< the offset after a token
    };

    /// The derivation with no step.
    static constexpr int nothing = 0;

    constexpr void clear() {
        steps_.size = 0;
        steps_.push({nothing, nothing, 0, 0, kind::token, 0});
    }

    [[nodiscard]] constexpr int size() const { return steps_.size; }
    constexpr const step& operator[](int index) const { return steps_.data[index]; }

    /// Where several terminals are tried at one place, the same step may be made for each. It must then get one name.
    constexpr void begin_place(bool shares_steps) {
        first_of_place_ = steps_.size;
        shares_ = shares_steps;
        if (shares_) known_.clear();
    }

    /// Whether a step has been made since the last token, which may lie within a call.
    [[nodiscard]] constexpr bool is_of_this_place(int index) const { return index >= first_of_place_; }

    AUGUR_DETAIL_INLINE constexpr int extend(int parent, kind is, int value, std::size_t end = 0) {
        if (shares_ && is != kind::token)
            if (const int known = known_.intern(parent, value * 4 + static_cast<int>(is), steps_.size);
                known != steps_.size)
                return known;
        const step& last = steps_.data[parent];
        const step& far_back = steps_.data[last.jump];
        const bool doubles = last.depth - far_back.depth == far_back.depth - steps_.data[far_back.jump].depth;
        steps_.push({parent, doubles ? far_back.jump : parent, last.depth + 1, value, is, end});
        return steps_.size - 1;
    }

    /// The longest derivation that both begin with.
    [[nodiscard]] constexpr int common(int one, int other) const {
        part(one, other);
        return one == other ? one : steps_[one].parent;
    }

    /// Whether `one` makes the earlier choice, or takes the longer token, where the two first differ.
    [[nodiscard]] constexpr bool precedes(int one, int other) const {
        for (;;) {
            part(one, other);
            const step& left = steps_[one];
            const step& right = steps_[other];
            if (one == other || left.is != right.is) return false;
            if (left.is == kind::token) return left.end > right.end;
            if (left.is != kind::call) return left.value < right.value;
            one = left.value;
            other = right.value;
        }
    }

    /// Visits the steps of a derivation and of the calls in it, the last one first.
    constexpr void visit_backwards(int derivation, auto visit) {
        for (open_.size = 0; derivation != nothing || open_.size > 0;) {
            const step& last = steps_[derivation != nothing ? derivation : open_.pop()];
            derivation = last.parent;
            if (last.is != kind::call) {
                visit(last);
                continue;
            }
            if (derivation != nothing) open_.push(derivation);
            derivation = last.value;
        }
    }

private:
    /// Moves both to the first steps in which they differ; or if one begins with the other, to that.
    constexpr void part(int& one, int& other) const {
        const int depth = smaller(steps_[one].depth, steps_[other].depth);
        one = ancestor(one, depth);
        other = ancestor(other, depth);
        while (steps_[one].parent != steps_[other].parent) {
            const bool leaps = steps_[one].jump != steps_[other].jump;
            one = leaps ? steps_[one].jump : steps_[one].parent;
            other = leaps ? steps_[other].jump : steps_[other].parent;
        }
    }

    [[nodiscard]] constexpr int ancestor(int at, int depth) const {
        while (steps_[at].depth > depth)
            at = steps_[steps_[at].jump].depth >= depth ? steps_[at].jump : steps_[at].parent;
        return at;
    }

    buffer<step> steps_;
    pair_index known_;
    ints open_;
    int first_of_place_ = 0;
    bool shares_ = false;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
