// Transition diagrams in the language of Graphviz.
#pragma once

#include <augur/inspect/grammar_view.hpp>
#include <augur/tree/dot_label.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

class transition_writer {
public:
    transition_writer(const grammar_view& view, bool simplified)
        : view_(view), simplified_(simplified), wanted_(view.rules.rules(), simplified ? 0 : 1) {}

    std::string write() {
        out_ << "digraph transitions {\n  rankdir=LR;\n  node [shape=circle, width=0.3, fontsize=10];\n";
        for (const int start : view_.rules.starts) wanted_[start] = 1;
        for (bool more = true; more;) {
            more = false;
            for (const int rule : view_.order) {
                if (wanted_[rule] != 1) continue;
                more = true;
                wanted_[rule] = 2;
                diagram(rule);
            }
        }
        return (out_ << "}\n").str();
    }

private:
    void diagram(int rule) {
        const int from = states_++;
        const int to = states_++;
        write_for_dot(out_ << "  subgraph cluster_" << rule << " {\n    label=\"", view_.symbol(rule_base + rule));
        out_ << "\";\n    " << from << " [style=bold];\n    " << to << " [shape=doublecircle];\n";
        paths(rule, from, to);
        out_ << "  }\n";
    }

    void edge(int from, int to, std::string_view label) {
        write_for_dot(out_ << "    " << from << " -> " << to << " [label=\"", label);
        out_ << "\"];\n";
    }

    [[nodiscard]] bool loops(int rule, const ints& body) const {
        return simplified_ && body.size > 1 && body.back() == rule_base + rule;
    }

    /// Rules that were made for another, or that are small and call nothing but themselves, are drawn in place.
    [[nodiscard]] bool is_substituted(int rule) const {
        constexpr int most_symbols = 4;
        constexpr int most_depth = 6;
        if (!simplified_ || open_.view().has(rule) || open_.size > most_depth ||
            view_.rules.roles[rule] == role::factored ||
            (view_.rules.roles[rule] >= role::operators && view_.rules.roles[rule] < role::tail))
            return false;
        int size = 0;
        bool repeats = false;
        bool calls = false;
        for (int production = view_.rules.begins[rule]; production < view_.rules.ends[rule]; ++production) {
            const ints body = without_marks(view_.rules.bodies[production]);
            size += body.size;
            repeats = repeats || loops(rule, body);
            for (const int symbol : body) calls = calls || is_rule(symbol);
        }
        return view_.rules.roles[rule] != role::named || (size <= most_symbols && (repeats || !calls));
    }

    /// The productions of `rule` as paths. If it loops, nothing else may leave `from`.
    void paths(int rule, int from, int to) {
        open_.push(rule);
        for (int production = view_.rules.begins[rule]; production < view_.rules.ends[rule]; ++production) {
            ints body = without_marks(view_.rules.bodies[production]);
            const int last = loops(rule, body) ? (body.pop(), from) : to;
            if (body.size == 0) edge(from, to, glyph::epsilon);
            for (int at = 0, here = from; at < body.size; ++at) {
                const int next = at + 1 == body.size ? last : states_++;
                symbol(body[at], here, next, at > 0);
                here = next;
            }
        }
        open_.pop();
    }

    void symbol(int code, int from, int to, bool alone) {
        const int rule = code - rule_base;
        if (rule < 0 || !is_substituted(rule)) {
            if (rule >= 0 && wanted_[rule] == 0) wanted_[rule] = 1;
            return edge(from, to, view_.symbol(code));
        }
        for (int production = view_.rules.begins[rule]; production < view_.rules.ends[rule] && !alone; ++production) {
            if (!loops(rule, without_marks(view_.rules.bodies[production]))) continue;
            edge(from, states_, glyph::epsilon);
            from = states_++;
            alone = true;
        }
        paths(rule, from, to);
    }

    const grammar_view& view_;
    bool simplified_;
    ints wanted_; ///< for each rule, 1 if it needs a diagram and 2 once it has one
    ints open_;
    writer out_;
    int states_ = 0;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
