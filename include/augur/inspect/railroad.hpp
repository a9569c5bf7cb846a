// Railroad diagrams in SVG.
#pragma once

#include <augur/inspect/grammar_view.hpp>
#include <augur/inspect/grid.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Text for an element or a quoted attribute of HTML or SVG.
inline std::string for_html(std::string_view text) {
    std::string out;
    for (const char letter : text) {
        constexpr const char* entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
        const std::size_t special = std::string_view("&<>\"'").find(letter);
        if (special == std::string_view::npos) out += letter;
        else out += entities[special];
    }
    return out;
}

/// A piece of track that enters at (0, 0) and leaves at (width, 0).
struct track {
    int width = 0;
    int above = 0;
    int below = 0;
    std::string svg{};
};

class railroad {
public:
    explicit railroad(const grammar_view& view) : view_(view), as_written_(view.all.as_written) {}

    [[nodiscard]] std::string diagram(int node, std::string_view title) const {
        const track whole = of(node);
        const std::string width = std::to_string(whole.width + 40);
        const std::string height = std::to_string(whole.above + whole.below + 12);
        return "<svg role=\"group\" aria-label=\"" + for_html(title) + "\" width=\"" + width + "\" height=\"" + height +
               "\" viewBox=\"-20 -" + std::to_string(whole.above + 6) + " " + width + " " + height + "\">" +
               path("M-16 -7v14m0 -7h16M# 0h16m0 -7v14", {whole.width}) + whole.svg + "</svg>";
    }

private:
    static constexpr int bend = 10;
    static constexpr int widest_row = 760;

    /// A path in which each '#' stands for the next number.
    static std::string path(std::string_view pattern, std::initializer_list<int> numbers) {
        std::string out = "<path d=\"";
        const int* number = numbers.begin();
        for (const char letter : pattern) out += letter == '#' ? std::to_string(*number++) : std::string(1, letter);
        return out + "\"/>";
    }

    static std::string moved(const track& part, int x, int y) {
        return "<g transform=\"translate(" + std::to_string(x) + " " + std::to_string(y) + ")\">" + part.svg + "</g>";
    }

    static track box(const std::string& label, bool rule) {
        const int width = 20 + static_cast<int>(display_width(label)) * 8;
        const std::string drawn = std::string("<rect class=\"") + (rule ? "rule" : "terminal\" rx=\"11") +
                                  "\" y=\"-11\" height=\"22\" width=\"" + std::to_string(width) +
                                  "\"/><text y=\"4\" x=\"" + std::to_string(width / 2) + "\">" + for_html(label) +
                                  "</text>";
        return {width, 11, 11, drawn};
    }

    /// Side by side. A row that gets too wide goes on below, and the track climbs back up at the end.
    static track in_series(const std::vector<track>& parts) {
        track whole;
        int x = 0;
        int y = 0;
        for (const track& part : parts) {
            if (x > 2 * bend && x + part.width > widest_row) {
                const int back = whole.below + bend;
                const int next = back + larger(2 * bend, part.above + bend);
                whole.svg += path("M# #q10 0 10 10V#q0 10 -10 10H20q-10 0 -10 10V#q0 10 10 10",
                                  {x, y, back - bend, next - bend});
                whole.width = larger(whole.width, x + bend);
                x = 2 * bend;
                y = next;
            } else if (&part != parts.data()) {
                whole.svg += path("M# #h10", {x, y});
                x += bend;
            }
            whole.svg += moved(part, x, y);
            x += part.width;
            whole = {larger(whole.width, x), larger(whole.above, part.above - y),
                     larger(whole.below, y + larger(part.below, bend)), std::move(whole.svg)};
        }
        if (y == 0) return whole;
        whole.svg += path("M# #H#q10 0 10 -10V10q0 -10 10 -10", {x, y, whole.width});
        whole.width += 2 * bend;
        return whole;
    }

    static track in_parallel(const std::vector<track>& parts) {
        track whole;
        for (const track& part : parts) whole.width = larger(whole.width, part.width + 4 * bend);
        for (const track& part : parts) {
            const bool first = &part == parts.data();
            const int y = first ? 0 : larger(2 * bend, whole.below + 8 + part.above);
            if (first) whole.svg += path("M0 0h20M# 0H#", {2 * bend + part.width, whole.width});
            else
                whole.svg += path("M0 0q10 0 10 10V#q0 10 10 10M# #H#q10 0 10 -10V10q0 -10 10 -10",
                                  {y - bend, 2 * bend + part.width, y, whole.width - 2 * bend});
            whole.svg += moved(part, 2 * bend, y);
            if (first) whole.above = part.above;
            whole.below = y + part.below;
        }
        return whole;
    }

    /// `item`, with a way back through `between`.
    static track repeated(const track& item, const track& between) {
        const int width = larger(item.width, between.width) + 4 * bend;
        const int y = larger(2 * bend, item.below + 8 + between.above);
        return {width, item.above, y + larger(between.below, 4),
                path("M0 0h20M# 0H#M20 0q-10 0 -10 10V#q0 10 10 10M# #H#q10 0 10 -10V10q0 -10 -10 -10M6 16l4 -6l4 6",
                     {2 * bend + item.width, width, y - bend, 2 * bend + between.width, y, width - 2 * bend}) +
                    moved(item, 2 * bend, 0) + moved(between, 2 * bend, y)};
    }

    /// `inner`, under the name of its notation and its counts.
    [[nodiscard]] track captioned(int node, const track& inner) const {
        writer call;
        view_.name.call(call, node, ' ');
        const std::string caption(call.view().substr(0, call.view().find_last_not_of(", ") + 1));
        const int width = larger(inner.width, 8 * static_cast<int>(caption.size()));
        return {width, inner.above + 18, inner.below,
                inner.svg + path("M# 0H#", {inner.width, width}) + "<text y=\"" + std::to_string(-inner.above - 5) +
                    "\" x=\"" + std::to_string(width / 2) + "\">" + caption + "</text>"};
    }

    [[nodiscard]] std::vector<track> each_of(int_span nodes) const {
        std::vector<track> parts;
        for (const int node : nodes) parts.push_back(of(node));
        return parts;
    }

    /// Operands joined by operators; the table of productions has their precedence.
    [[nodiscard]] track of_operators(int_span children) const {
        ints before;
        ints after;
        ints between;
        ints atoms(children.until(1));
        for (const int level : children.from(1))
            (as_written_.kind(level) == form::prefix       ? before
             : as_written_.kind(level) == form::postfix    ? after
             : as_written_.kind(level) == form::no_operand ? atoms
                                                           : between)
                .append(as_written_.children(level));
        const auto any_number = [&](const ints& nodes) {
            return in_parallel({{}, repeated(in_parallel(each_of(nodes)), {})});
        };
        std::vector<track> operand;
        if (before.size > 0) operand.push_back(any_number(before));
        operand.push_back(atoms.size == 1 ? of(atoms[0]) : in_parallel(each_of(atoms)));
        if (after.size > 0) operand.push_back(any_number(after));
        return between.size == 0 ? in_series(operand) : repeated(in_series(operand), in_parallel(each_of(between)));
    }

    [[nodiscard]] track of(int node) const {
        const int kind = as_written_.kind(node);
        const int_span children = as_written_.children(node);
        if (kind == form::named || kind == form::literal) {
            const int symbol = kind == form::named ? as_written_.symbols[node] : as_written_.value(node);
            track drawn = box(view_.symbol(symbol), is_rule(symbol));
            if (is_rule(symbol))
                drawn.svg = "<a href=\"#rule-" + std::to_string(symbol - rule_base) + "\">" + drawn.svg + "</a>";
            return drawn;
        }
        if (as_written_.tries_first(node)) return of(children[0]);
        if (kind == form::ahead) return captioned(node, of(children[0]));
        if (kind == form::choice && children.size > 1) return in_parallel(each_of(children));
        if (kind == form::array || kind == form::any_order) return of(children[0]);
        if (kind == form::gathered) return captioned(node, repeated(in_parallel(each_of(children)), {}));
        if (kind == form::trailing)
            return in_series({repeated(of(children[0]), of(children[1])), in_parallel({{}, of(children[1])})});
        if (kind == form::list) return repeated(of(children[0]), of(children[1]));
        if (kind == form::operators) return of_operators(children);
        std::vector<track> parts = each_of(children);
        if (kind == form::mistake) parts.insert(parts.begin(), box("error", false));
        track row = in_series(parts);
        if (kind == form::flag || (kind == form::repeat && as_written_.counts_of(node)[0] == 0))
            return captioned(node, in_parallel({{}, kind == form::flag ? row : repeated(row, {})}));
        if ((kind >= form::text && kind <= form::captured) || kind == form::repeat)
            return captioned(node, kind == form::repeat ? repeated(row, {}) : row);
        if (kind == form::star || kind == form::plus) row = repeated(row, {});
        return kind == form::star || kind == form::option ? in_parallel({{}, row}) : row;
    }

    const grammar_view& view_;
    const written_grammar& as_written_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
