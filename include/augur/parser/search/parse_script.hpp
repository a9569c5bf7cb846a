// What a search has settled, as a script for the machine: each token, and the descents of its decisions.
#pragma once

#include <augur/parser/search/way_graph.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

class parse_script {
public:
    struct line {
        int symbol;      ///< a terminal, or the rule of a decision
        int descent;     ///< -1 for a token
        std::size_t end; ///< of a token
    };

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool empty() const { return lines_.size == 0; }
    constexpr void clear() { lines_.size = 0; }

    /// Passes the decisions that were not asked for, and gives the next token; or null.
    AUGUR_DETAIL_INLINE constexpr const line* next_token() {
        while (lines_.size > 0)
            if (lines_[--lines_.size].descent < 0) return &lines_[lines_.size];
        return nullptr;
    }

    /// The descent for a rule before the next token, or -1.
    constexpr int next_descent(int symbol) {
        while (lines_.size > 0 && lines_.back().descent >= 0)
            if (const line next = lines_.pop(); next.symbol == symbol) return next.descent;
        return -1;
    }

    /// Finds the steps on which all ways of some lists agree, and gives the offset after their last token. If there
    /// is none, it is `nowhere`.
    constexpr std::size_t find_agreement(way_graph& graph, int_span lists) {
        stamp_frames(graph, lists);
        agreed_.size = 0;
        for (const frame* at = &root_;; at = &frames_[at->callee]) {
            agreed_.push(at->common);
            if (at->ways > 1 || at->callee == way_graph::none) break;
        }
        for (int nth = agreed_.size - 1; nth >= 0; --nth)
            if (const std::size_t end = last_token_of(graph, agreed_[nth]); end != nowhere) return end;
        return nowhere;
    }

    /// Agrees on one way of a list, with the earliest of the callers that it can have.
    constexpr void agree_on_one(const way_graph& graph, int list) {
        agreed_.size = 0;
        for (;;) {
            int best = list;
            for (int each = list; each != way_graph::none; each = graph[each].next)
                if (is_rival(graph[each], graph[best]) && graph.wins(graph[each].derivation, graph[best].derivation))
                    best = each;
            agreed_.push(graph[best].derivation);
            if (graph[best].frame < 0) break;
            list = graph.callers_of(graph[best].frame);
        }
        for (int low = 0, high = agreed_.size - 1; low < high;) std::swap(agreed_[low++], agreed_[high--]);
    }

    /// Writes what was agreed on, up to its last token.
    constexpr void write(way_graph& graph, const search_table& table) {
        using kind = derivation_log::kind;
        clear();
        for (int nth = agreed_.size - 1; nth >= 0; --nth)
            graph.log.visit_backwards(agreed_[nth], [&](const derivation_log::step& step) {
                if (step.is == kind::token) prepend_token(step.value, step.end);
                else if (step.is == kind::choice && !empty()) prepend_choice(table, step.value);
            });
    }

    constexpr void prepend_token(int terminal, std::size_t end) { lines_.push({terminal, -1, end}); }

    /// The production is chosen before the first token, whose line stays in front.
    constexpr void prepend_choice(const search_table& table, int production) {
        const line token = lines_.back();
        if (const int descent = table.descent_for(production, token.symbol); descent >= 0) {
            lines_[lines_.size - 1] = {table.heads[production], descent, 0};
            lines_.push(token);
        }
    }

    /// Takes the last token, and its decisions, off what has been written.
    constexpr void drop_last_token() {
        int dropped = 1;
        while (lines_[dropped - 1].descent >= 0) ++dropped;
        for (int at = dropped; at < lines_.size; ++at) lines_[at - dropped] = lines_[at];
        lines_.size -= dropped;
    }

    static constexpr std::size_t nowhere = ~std::size_t{0};

private:
    /// What the ways within one call have in common. Those on the parser's stack count as one call.
    struct frame {
        std::size_t stamp;
        int ways;
        int common;
        int callee; ///< of its last way, if that waits for one
    };

    /// Whether the derivations of two ways begin at the same step.
    static constexpr bool is_rival(const way_graph::way& one, const way_graph::way& other) {
        return one.frame == other.frame || (one.frame < 0 && other.frame < 0);
    }

    constexpr void stamp_frames(way_graph& graph, int_span lists) {
        ++stamp_;
        frames_.resize(larger(frames_.size, graph.call_count()), {});
        const auto note = [&](int list, int callee) {
            for (; list != way_graph::none; list = graph[list].next, ++graph.work) {
                const way_graph::way& each = graph[list];
                frame& own = each.frame < 0 ? root_ : frames_[each.frame];
                if (own.stamp == stamp_) {
                    own = {stamp_, own.ways + 1, graph.log.common(own.common, each.derivation), callee};
                    continue;
                }
                own = {stamp_, 1, each.derivation, callee};
                if (each.frame >= 0) open_.push(each.frame);
            }
        };
        for (const int list : lists) note(list, way_graph::none);
        while (open_.size > 0) {
            const int call = open_.pop();
            note(graph.callers_of(call), call);
        }
    }

    constexpr std::size_t last_token_of(way_graph& graph, int derivation) {
        using kind = derivation_log::kind;
        std::size_t end = nowhere;
        for (open_.push(derivation); open_.size > 0 && end == nowhere; ++graph.work) {
            const int at = open_.pop();
            if (at == derivation_log::nothing) continue;
            const derivation_log::step& step = graph.log[at];
            open_.push(step.parent);
            if (step.is == kind::call) open_.push(step.value);
            if (step.is == kind::token) end = step.end;
        }
        open_.size = 0;
        return end;
    }

    buffer<line> lines_; ///< the last one first
    ints agreed_;        ///< a derivation for each open call, the outermost first
    buffer<frame> frames_;
    frame root_{};
    ints open_;
    std::size_t stamp_ = 0;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
