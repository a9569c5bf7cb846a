// Terminals, rules and productions in the user's own words.
#pragma once

#include <augur/analysis/pipeline.hpp>
#include <augur/support/type_name.hpp>
#include <augur/support/writer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct type_names {
    std::string_view name;
    std::string_view display;    ///< empty if the type has no `display_name`
    std::string_view argument{}; ///< of a template that takes one text
    bool ready = false;          ///< whether it is in `augur::ready`
};

template <class Named>
inline constexpr std::string_view text_argument{};

template <template <fixed_text> class Template, fixed_text Text>
inline constexpr std::string_view text_argument<Template<Text>> = Text.view();

template <class Named>
constexpr std::string_view display_name_of() {
    if constexpr (requires { std::string_view(Named::display_name); }) return Named::display_name;
    else return {};
}

template <class Named>
constexpr std::string_view name_of() {
    if constexpr (requires { std::string_view(Named::name_in_trees); }) return Named::name_in_trees;
    else return type_name<Named>;
}

template <class Named>
struct name_array;

template <class... Named>
struct name_array<mp::mp_list<Named...>> {
    static constexpr type_names all[sizeof...(Named) + 1] = {{name_of<Named>(), display_name_of<Named>(),
                                                              text_argument<Named>,
                                                              full_type_name<Named>().starts_with("augur::ready::")}...,
                                                             {}};
};

template <class Definition>
inline constexpr const type_names* names_of = name_array<typename Definition::named>::all;

/// Writes the parts of a grammar. `rules` is the grammar as written, or rewritten.
struct namer {
    const written_grammar& as_written;
    const flat_grammar& rules;
    const type_names* names;
    char quote = '\'';
    std::string_view empty = glyph::epsilon;

    [[nodiscard]] constexpr std::string_view type(int named) const { return named < 0 ? "start" : names[named].name; }

    /// A terminal by its text, or by its kind.
    constexpr void spelling(writer& out, int terminal) const {
        const terminal_table& table = as_written.terminals;
        constexpr const char* cues[] = {"<times>", "<bytes>", "<within>",
                                        "<item>",  "<done>",  "the end of the counted bytes"};
        const int kind = table.kind(terminal);
        if (kind == form::end) out << "end of input";
        else if (kind == form::newline) out << "end of line";
        else if (kind == form::indent) out << "indent";
        else if (kind == form::dedent) out << "dedent";
        else if (kind == form::cue) out << cues[table.cue_of(terminal)];
        else if (kind == form::guard) guard(out, table.keys[terminal][3]);
        else if (kind == form::external) out << "token " << table.keys[terminal][3];
        else {
            const char delimiter = table.is_literal(terminal) ? quote : '/';
            const int opening = table.opening(terminal);
            if (opening > 0) (out << delimiter).escaped(bytes_of(table.text(terminal).until(opening)).view()) << "...";
            else out << delimiter;
            out.escaped(bytes_of(table.text(terminal).from(opening)).view()) << delimiter;
        }
    }

    /// A terminal as the author of the input knows it.
    constexpr void display(writer& out, int terminal) const {
        const int named = as_written.terminals.named[terminal];
        if (named >= 0 && !names[named].display.empty()) out.escaped(names[named].display);
        else this->terminal(out, terminal);
    }

    /// A terminal as it stands in BNF: a literal by its text, and others by their name if they have one.
    constexpr void terminal(writer& out, int terminal) const {
        const int named = as_written.terminals.named[terminal];
        if (named < 0 || as_written.terminals.is_literal(terminal)) spelling(out, terminal);
        else if (names[named].argument.empty() || !shares_name(named)) out << token_type(named);
        else (out << quote).escaped(names[named].argument) << quote;
    }

    /// A terminal by both its name and its text, unless that is very long.
    constexpr void terminal_in_full(writer& out, int terminal) const {
        constexpr int longest = 120;
        const int named = as_written.terminals.named[terminal];
        if (named >= 0 && as_written.terminals.text(terminal).size > longest) return void(out << token_type(named));
        if (named >= 0) out << token_type(named) << " (";
        spelling(out, terminal);
        if (named >= 0) out << ')';
    }

    /// A name of its own for each rule: `list.1` for what is nested in `list`, and `sum'` for what rewriting made.
    constexpr void rule(writer& out, int rule) const {
        const int its_role = rules.roles[rule];
        const bool made = its_role >= role::tail;
        const int owner = rules.owners[made ? rules.sources[rule] : rule];
        out << type(owner);
        if (its_role == role::named) return;
        int ordinal = 1;
        for (int earlier = 0; earlier < rule; ++earlier)
            if (rules.roles.data[earlier] != role::named && (rules.roles.data[earlier] >= role::tail) == made &&
                rules.owners.data[made ? rules.sources.data[earlier] : earlier] == owner)
                ++ordinal;
        if (made && quote == '\'') out << '\'';
        else if (made) out << "_rest";
        else if (its_role != role::start || ordinal > 1) out << '.';
        if (ordinal > 1 || (!made && its_role != role::start)) out << ordinal;
    }

    /// An expression in EBNF. If `tight`, it is in parentheses unless it is one symbol.
    constexpr void expression(writer& out, int node, bool tight = false) const {
        const int kind = as_written.kind(node);
        const int_span children = as_written.children(node);
        if (kind == form::named && !is_terminal(as_written.symbols[node])) {
            out << type(node);
        } else if (kind == form::named || kind == form::literal) {
            terminal(out, kind == form::named ? as_written.symbols[node] : as_written.value(node));
        } else if (kind == form::option || kind == form::star || kind == form::plus) {
            sequence(out, children, " ", true);
            out << (kind == form::option ? '?' : kind == form::star ? '*' : '+');
        } else if (kind == form::list) {
            out << (tight ? "(" : "");
            expression(out, children[0], true);
            out << ' ';
            repeated_part(out, node);
            out << (tight ? ")" : "");
        } else if (kind == form::ahead) {
            spelling(out, as_written.value(node));
        } else if (as_written.tries_first(node)) {
            sequence(out << "try_first(", as_written.children(as_written.children(children[0])[0]), " ", false);
            out << ')';
        } else if (kind == form::array || kind == form::any_order) {
            expression(out, children[0]);
        } else if (kind >= form::flag && kind != form::greedy) {
            call(out, node, '(');
            sequence(out, children,
                     kind == form::gathered || kind == form::trailing || kind >= form::operators ? ", " : " ", false);
            out << ')';
        } else {
            sequence(out, children, kind == form::choice ? " | " : " ", tight);
        }
    }

    constexpr void sequence(writer& out, int_span parts, std::string_view between, bool tight) const {
        if (parts.size == 0) out << empty;
        if (parts.size == 1) return expression(out, parts[0], tight);
        out << (tight && parts.size > 0 ? "(" : "");
        for (int i = 0; i < parts.size; ++i) {
            out << (i > 0 ? between : "");
            const int kind = as_written.kind(parts[i]);
            expression(out, parts[i], kind == form::choice || kind == form::greedy);
        }
        out << (tight && parts.size > 0 ? ")" : "");
    }

    /// The name of a node's notation, a `bracket`, and its counts.
    constexpr void call(writer& out, int node, char bracket) const {
        const int kind = as_written.kind(node);
        if (kind == form::ahead) return void(out << guard_kind::names[as_written.nodes[node][2]] << bracket);
        if (kind != form::repeat)
            return void(out << (kind == form::mistake && bracket == '(' ? "error" : notation_name(kind)) << bracket);
        const int_span counts = as_written.counts_of(node);
        if (counts[0] == counts[1]) out << "repeat_n" << bracket << counts[0] << ", ";
        else out << "repeat_between" << bracket << counts[0] << ", " << counts[1] << ", ";
    }

    /// A string of symbols. If `as_notation`, nested choices, options and loops are written out.
    constexpr void symbols(writer& out, int_span body, bool as_notation) const {
        const ints shown = without_marks(body);
        if (shown.size == 0) out << empty;
        for (int i = 0; i < shown.size; ++i) {
            const int used = shown[i] - rule_base;
            out << (i > 0 ? " " : "");
            if (used < 0) terminal(out, shown[i]);
            else if (as_notation && rules.roles[used] == role::group) expression(out, rules.sources[used]);
            else if (as_notation && rules.roles[used] > role::start && rules.roles[used] < role::tail &&
                     is_compound(rules.sources[used]))
                out << "...";
            else if (as_notation && rules.roles[used] == role::operator_step) alternatives(out, used);
            else if (!as_notation || rules.roles[used] <= role::start || rules.roles[used] >= role::operator_step)
                rule(out, used);
            else if (rules.roles[used] == role::loop) repeated_part(out, rules.sources[used]);
            else if (rules.roles[used] < role::loop) expression(out, rules.sources[used], true);
            else out << (rules.roles[used] == role::operator_tail ? "(operator operand)*" : "operand");
        }
    }

private:
    /// Without template arguments, which compilers differ on showing.
    [[nodiscard]] constexpr std::string_view token_type(int named) const {
        return type(named).substr(0, type(named).find('<'));
    }

    /// `code` is the value of its terminal.
    constexpr void guard(writer& out, int code) const {
        if (code < 0) return void(out << "end of guard");
        out << (code % guard_kind::kinds == guard_kind::unless_ahead ? "unless_ahead(" : "if_ahead(");
        expression(out, code / guard_kind::kinds);
        out << ')';
    }

    [[nodiscard]] constexpr bool shares_name(int named) const {
        for (const int other : as_written.terminals.named)
            if (other >= 0 && !names[other].argument.empty() && names[other].argument != names[named].argument &&
                token_type(other) == token_type(named))
                return true;
        return false;
    }

    [[nodiscard]] constexpr bool is_compound(int node) const {
        return as_written.kind(node) == form::gathered || as_written.kind(node) == form::trailing ||
               as_written.kind(node) == form::repeat;
    }

    constexpr void alternatives(writer& out, int rule) const {
        const bool several = rules.ends[rule] - rules.begins[rule] > 1;
        for (int production = rules.begins[rule]; production < rules.ends[rule]; ++production)
            symbols(out << (production > rules.begins[rule] ? " | "
                            : several                       ? "("
                                                            : ""),
                    rules.bodies[production], true);
        out << (several ? ")" : "");
    }

    constexpr void repeated_part(writer& out, int loop) const {
        ints parts(as_written.children(loop));
        if (as_written.kind(loop) == form::list) parts = ints::of({parts[1], parts[0]});
        sequence(out, parts, " ", true);
        out << '*';
    }
};

/// Texts, one for each of some things, in one array.
template <int Count, int Size>
struct text_table {
    fixed_array<narrowest<Size>, Count> ends;
    fixed_array<char, Size> chars;

    constexpr std::string_view operator[](int index) const {
        const std::size_t start = index == 0 ? 0 : ends.at[index - 1];
        return {chars.at + start, ends.at[index] - start};
    }
};

/// The lists that `Source` gives, as a `text_table`.
template <class Source>
inline constexpr text_table<Source::get().size(), Source::get().items.size> texts_of{
    narrowed<narrowest<Source::get().items.size>, Source::get().size()>(Source::get().ends),
    narrowed<char, Source::get().items.size>(Source::get().items)};

template <class Named>
struct names_among {
    static constexpr const type_names* get() { return name_array<Named>::all; }
};

template <class Definition>
using names_source = names_among<typename Definition::named>;

constexpr lists terminal_names(const written_grammar& as_written, const type_names* names) {
    lists all;
    const namer name{as_written, as_written.grammar, names};
    writer out;
    for (int terminal = 0; terminal < as_written.terminals.size(); ++terminal) {
        name.display(out, terminal);
        all.ends.push(out.chars.size);
    }
    all.items.reserve(out.chars.size);
    for (int at = 0; at < out.chars.size; ++at)
        all.items.data[at] = out.chars.data[at]; // NOLINT(bugprone-signed-char-misuse)
    all.items.size = out.chars.size;
    return all;
}

/// The text of each literal, and nothing for other terminals.
constexpr lists literal_texts(const written_grammar& as_written) {
    lists all;
    for (int terminal = 0; terminal < as_written.terminals.size(); ++terminal)
        all.add(as_written.terminals.is_literal(terminal) ? as_written.terminals.text(terminal) : int_span{});
    return all;
}

template <class Definition>
inline constexpr const auto& terminal_names_of =
    texts_of<short_stage<terminal_names, written<lexed<Definition>>, names_source<lexed<Definition>>>>;

template <class Definition>
inline constexpr const auto& literals_of = texts_of<short_stage<literal_texts, written<lexed<Definition>>>>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
