// One self-contained HTML page about a grammar.
#pragma once

#include <augur/calls/render_error.hpp>
#include <augur/inspect/grammar_grids.hpp>
#include <augur/inspect/page_assets.hpp>
#include <augur/inspect/railroad.hpp>
#include <augur/inspect/trace.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The productions by which `production` begins with `terminal`.
inline std::string why_in_first(const grammar_view& view, int production, int terminal) {
    const flat_grammar& rules = view.rules;
    ints queue(1, production);
    ints from(rules.productions(), -1);
    for (int next = 0; next < queue.size; ++next)
        for (const int symbol : rules.bodies[queue[next]]) {
            if (symbol == terminal) {
                std::string chain = view.production(queue[next]);
                for (int at = queue[next]; at != production; at = from[at])
                    chain.insert(0, view.production(from[at]) + ",  ");
                return chain;
            }
            for (int inner = is_rule(symbol) ? rules.begins[symbol - rule_base] : 0;
                 is_rule(symbol) && inner < rules.ends[symbol - rule_base]; ++inner)
                if (from[inner] < 0 && inner != production) {
                    from[inner] = queue[next];
                    queue.push(inner);
                }
            if (!view.sets.derives_empty(symbol)) break;
        }
    return {};
}

/// The productions by which `terminal` can come after `rule`, from the innermost out.
inline std::string why_in_follow(const grammar_view& view, int rule, int terminal) {
    std::string chain;
    for (buffer<rule_use> uses = shortest_context(view.rules, view.sets, rule, terminal); uses.size > 0;) {
        const rule_use use = uses.pop();
        (chain += chain.empty() ? "" : ",  ") += view.production(use.production);
        if (view.sets.can_begin(view.rules.bodies[use.production].from(use.position + 1), terminal)) return chain;
    }
    return chain + (chain.empty() ? "" : ",  ") + "the end of the start rule";
}

class page_writer {
public:
    page_writer(const grammar_view& as_written, const grammar_view& view) : as_written_(as_written), view_(view) {}

    std::string write(std::string_view title, const std::vector<grammar_conflict>& conflicts,
                      const std::vector<std::string>& dead_parts, const std::vector<std::string>& losses,
                      const predictive_tracer& traced, std::string_view sample) {
        out_ = "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" "
               "content=\"width=device-width\">"
               "<link rel=\"icon\" href=\"data:,\">";
        element("title", title);
        ((out_ += "<style>") += page_style) += "</style></head><body>\n<nav>";
        for (const std::string section : {"conflicts", "diagrams", "productions", "sets", "table", "trace"})
            out_ +=
                "<a href=\"#" + section + "\">" + static_cast<char>(section[0] & ~0x20) + section.substr(1) + "</a>";
        out_ += "<label>Show rules <input id=\"filter\" type=\"search\" placeholder=\"part of a "
                "name\"></label></nav><main>\n";
        element("h1", title);
        conflict_section(conflicts);
        if (!dead_parts.empty()) element("h3", "Dead parts");
        for (const std::string& message : dead_parts) element("p", message);
        if (!losses.empty()) element("h3", "Lost sentences");
        for (const std::string& message : losses) element("p", message);
        diagram_section();
        section("productions", "Productions");
        if (view_.all.rewritten) {
            table(production_grid(as_written_, false), 1);
            element("p", "After rewrite, which the sets, the table and the trace follow:");
        }
        table(production_grid(view_, true), 1);
        section("sets", "Empty, First and Follow");
        table(sets_grid(view_), 0);
        table_section();
        trace_section(traced, sample);
        return ((out_ += "</section></main><script>") += page_script) += "</script></body></html>\n";
    }

private:
    void element(const std::string& tag, std::string_view text) {
        out_ += "<" + tag + ">" + for_html(text) + "</" + tag + ">";
    }

    void section(const std::string& id, std::string_view heading) {
        out_ += (id == "conflicts" ? "\n<section id=\"" : "</section>\n<section id=\"") + id + "\">";
        element("h2", heading);
    }

    /// `rule_column` is the one that begins with a rule's name, or -1.
    void table(const grid& rows, int rule_column, const std::string& attributes = "") {
        out_ += "<div class=\"scroll tall\" tabindex=\"0\"><table" + attributes + "><thead><tr>";
        for (const std::string& heading : rows[0]) element("th", heading);
        out_ += "</tr></thead><tbody>\n";
        for (std::size_t row = 1; row < rows.size(); ++row) {
            const std::string& named = rows[row][static_cast<std::size_t>(larger(rule_column, 0))];
            out_ += rule_column < 0 ? "<tr>"
                                    : "<tr data-rule=\"" + for_html(named.substr(0, named.find(glyph::arrow))) + "\">";
            for (const std::string& cell : rows[row])
                out_ += (cell.ends_with(" !") ? "<td class=\"conflict\">" : "<td>") + for_html(cell) + "</td>";
            out_ += "</tr>\n";
        }
        out_ += "</tbody></table></div>";
    }

    void conflict_section(const std::vector<grammar_conflict>& conflicts) {
        section("conflicts", "Conflicts");
        if (conflicts.empty()) element("p", "None.");
        int index = 0;
        for (const grammar_conflict& listed : conflicts) {
            const conflict found = view_.all.conflicts[index++];
            out_ += "<article>";
            element("p", listed.message);
            if (found.terminal >= 0) reasons(found);
            out_ += "</article>\n";
        }
    }

    void reasons(const conflict& found) {
        out_ += "<dl>";
        element("dt", "Shortest input");
        element("dd", view_.symbols(shortest_input(view_.rules, view_.sets, found)) + glyph::pointer +
                          view_.symbol(found.terminal));
        for (const int production : {found.one, found.other}) {
            const bool begins = view_.sets.can_begin(view_.rules.bodies[production], found.terminal);
            element("dt", "Production " + std::to_string(view_.numbers[production]) +
                              (begins ? " can begin with " : " can be empty, and then be followed by ") +
                              view_.symbol(found.terminal));
            element("dd", begins ? why_in_first(view_, production, found.terminal)
                                 : why_in_follow(view_, found.rule, found.terminal));
        }
        out_ += "</dl>";
    }

    void diagram_section() {
        section("diagrams", "Diagrams");
        const flat_grammar& rules = as_written_.rules;
        for (const int rule : as_written_.order) {
            if (rules.roles[rule] > role::start) continue;
            const std::string name = as_written_.symbol(rule_base + rule);
            out_ += "<div id=\"rule-" + std::to_string(rule) + "\" data-rule=\"" + for_html(name) + "\">";
            element("h3", name);
            const int node = rules.roles[rule] == role::named ? view_.all.as_written.bodies[rules.owners[rule]]
                                                              : rules.sources[rule];
            out_ += "<div class=\"scroll\">" + railroad(as_written_).diagram(node, name) + "</div></div>\n";
        }
    }

    /// A wide table is mostly blank, so it is shown as the terminals of each entry.
    void table_section() {
        constexpr int most_columns = 24;
        section("table", "LL table");
        element("p", "A cell has the numbers of its productions. \"!\" marks a conflict, and \"?\" a cell that further "
                     "lookahead decides.");
        const grid square = table_grid(view_);
        if (view_.terminals.size <= most_columns) return table(square, 0);
        grid entries{{"Rule", "Production", "On"}};
        for (std::size_t row = 1; row < square.size(); ++row) {
            const std::size_t first = entries.size();
            for (std::size_t column = 1; column < square[row].size(); ++column) {
                if (square[row][column].empty()) continue;
                std::size_t entry = first;
                while (entry < entries.size() && entries[entry][1] != square[row][column]) ++entry;
                if (entry == entries.size())
                    entries.push_back({square[row][0], square[row][column], square[0][column]});
                else entries[entry][2] += " " + square[0][column];
            }
        }
        table(entries, 0);
    }

    void trace_section(const predictive_tracer& traced, std::string_view sample) {
        section("trace", "Trace");
        out_ += "<p>";
        for (std::size_t start = 0; start < sample.size();) {
            const std::size_t end = smaller(sample.find('\n', start), sample.size());
            element("code", printable(sample.substr(start, end - start)));
            out_ += "<br>";
            start = end + 1;
        }
        out_ += "</p><p><button id=\"back\">Back</button> <button id=\"forward\">Forward</button> <input id=\"step\" "
                "type=\"range\" min=\"0\" "
                "value=\"0\" aria-label=\"Step\"> <output id=\"count\"></output></p><div id=\"stepper\"><dl "
                "id=\"state\" aria-live=\"polite\">";
        for (const std::string& column : traced.trace.columns) out_ += "<dt>" + for_html(column) + "</dt><dd></dd>";
        out_ += "</dl><div id=\"tree\" class=\"scroll tall\" tabindex=\"0\" role=\"group\" aria-label=\"Tree\"><ul>";
        tree(traced.nodes);
        out_ += "</ul></div></div>";
        grid rows(1, traced.trace.columns);
        rows.insert(rows.end(), traced.trace.rows.begin(), traced.trace.rows.end());
        table(rows, -1, " id=\"steps\"");
        if (traced.trace.steps > traced.trace.rows.size())
            element("p", "These are the first " + std::to_string(traced.trace.rows.size()) + " of " +
                             std::to_string(traced.trace.steps) + " steps.");
    }

    void tree(const std::vector<traced_node>& nodes) {
        ints pairs;
        for (std::size_t node = 1; node < nodes.size(); ++node)
            pairs.append({nodes[node].parent, static_cast<int>(node)});
        const lists children = group_pairs(static_cast<int>(nodes.size()), pairs);
        for (ints open(1, 0); open.size > 0;) {
            const int index = open.pop();
            if (index < 0) {
                out_ += "</ul></li>";
                continue;
            }
            const traced_node& node = nodes[static_cast<std::size_t>(index)];
            out_ += "<li data-born=\"" + std::to_string(node.born) + "\">";
            element("span", node.symbol < 0 ? glyph::epsilon : view_.symbol(node.symbol));
            out_ += "<ul>";
            open.push(-1);
            for (int at = children[index].size - 1; at >= 0; --at) open.push(children[index][at]);
        }
    }

    const grammar_view& as_written_;
    const grammar_view& view_;
    std::string out_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
