// Runs the library's machine on tables that are made at run time.
#pragma once

#include "checking.hpp"
#include "token_source.hpp"

namespace tool {

inline void load(const checked_language& checked, const detail::mark_selection& selected) {
    if (!loaded_tables::load(checked.all, selected))
        throw slip{"the parse table is past its limit", checked.source.place_of(-1)};
    loaded_layout::load(checked.tokens.terminals);
}

/// A parser for a language without faults. It works until another is loaded.
inline auto probe_for(const checked_language& checked, int start) {
    load(checked, detail::select_common_marks(checked.all.as_written));
    const auto lexer_for = [&checked](std::string_view text) { return token_source(checked.tokens, text); };
    return detail::machine_probe<loaded_tables, decltype(lexer_for)>(start, lexer_for, true);
}

/// From each start. If given, `accepted` gets the sentences of the first that are not lost.
inline std::vector<detail::found_loss> find_losses(const checked_language& checked, int samples,
                                                   std::vector<std::string>* accepted = nullptr) {
    const std::vector<std::string_view> no_examples(checked.source.named.size() + 1);
    std::vector<detail::found_loss> all;
    for (int index = 0; index < checked.all.as_written.start_nodes.size; ++index) {
        const int start = checked.all.rules.starts[index];
        const auto parser = probe_for(checked, start);
        detail::loss_search search(checked.all.as_written, checked.all.options, checked.source.names.data(),
                                   no_examples.data(), start, parser,
                                   checked.source.grammar.written_in == notation::abnf);
        search.kept = std::exchange(accepted, nullptr);
        for (detail::found_loss& each : search.run(samples)) all.emplace_back(std::move(each)).start = index;
    }
    return all;
}

/// A text, and which of the start rules describes it.
using sentence = std::pair<int, std::string>;

/// Tells whether a language without faults rejects a sentence. It works until another parser is loaded.
inline auto rejection_by(const checked_language& checked) {
    std::vector<decltype(probe_for(checked, 0))> parsers;
    for (const int start : checked.all.rules.starts.view().until(checked.all.as_written.start_nodes.size))
        parsers.push_back(probe_for(checked, start));
    return [parsers = std::move(parsers)](const sentence& each) {
        return parsers[static_cast<std::size_t>(each.first)].read(each.second).rejected;
    };
}

/// One parse of a text, by a language without faults.
class parse_run {
public:
    std::optional<slip> error;

    parse_run(const checked_language& checked, std::string_view text)
        : checked_(checked), text_(text), plan_(detail::plan_structure(checked.all.as_written, {})) {
        load(checked, plan_.selected);
        loaded_tables::symbol storage[2];
        detail::machine<loaded_tables> machine(storage, 2);
        machine.start(checked.start());
        detail::first_refusal listener;
        detail::event_ordering<loaded_tables, parse_run, detail::first_refusal> events(*this, listener);
        token_source source(checked.tokens, text);
        const detail::halt outcome = machine.run(source, events);
        const auto& failure = machine.guards.failure;
        if (outcome == detail::halt::accepted) return;
        if (outcome != detail::halt::rejected) {
            error = {outcome == detail::halt::too_deep ? "the input nests too deeply"
                                                       : "guards have looked ahead for more than their limit",
                     place_of(machine.current)};
        } else if (machine.failed_further()) {
            source.go_to(failure.before);
            error = surprise(source.next(failure.expected), failure.expected);
        } else if (source.trouble == detail::lexical_trouble::indentation) {
            error = {"the indentation matches no open block", place_of(machine.current)};
        } else {
            error = surprise(machine.current, machine.expected());
        }
    }

    /// The tree, as `syntax_tree::to_text` shows it but for the skipped text.
    [[nodiscard]] std::string tree() const {
        constexpr std::size_t deepest = 40;
        std::string text;
        std::vector<std::pair<std::size_t, std::size_t>> open; // a node and its depth
        const auto add_children = [&](std::size_t first, std::size_t after, std::size_t depth) {
            for (; after > first; after = nodes_[after - 1].first) open.emplace_back(after - 1, depth);
        };
        for (add_children(0, nodes_.size(), 0); !open.empty();) {
            const auto [index, depth] = open.back();
            open.pop_back();
            text.append(2 * std::min(depth, deepest), ' ');
            if (depth > deepest) text += '[' + std::to_string(depth) + "] ";
            text += nodes_[index].label + '\n';
            add_children(nodes_[index].first, index, depth + 1);
        }
        return text;
    }

    // The machine calls these two.

    bool shift(const detail::lexeme& token) {
        detail::writer out;
        if (!checked_.tokens.terminals.is_literal(token.terminal)) out << name_of(token.terminal) << ' ';
        if (plan_.opens[token.terminal] != 0) starts_.open(nodes_.size());
        last_ = token;
        nodes_.push_back({out.quoted(token.text()).str(), nodes_.size()});
        return true;
    }

    bool mark(int index, const detail::lexeme& /*next*/) {
        const auto shape = detail::reduction_shape::from(plan_.shapes[index]);
        const std::size_t first = starts_.join(shape, nodes_.size());
        if (shape.rule >= 0) nodes_.push_back({std::string(checked_.name.type(shape.rule)), first});
        return true;
    }

private:
    /// Nodes come after their descendants, of which `first` is the first.
    struct node {
        std::string label;
        std::size_t first;
    };

    [[nodiscard]] std::string name_of(int terminal) const {
        return detail::written_by([&](detail::writer& out) { checked_.name.terminal(out, terminal); });
    }

    [[nodiscard]] text_place place_of(const detail::lexeme& token) const {
        return detail::text_window(text_, checked_.tokens.bytes).place(token.offset, token.size);
    }

    /// Looks for a flawed token at or before `token`, as the library does.
    [[nodiscard]] detail::error_core diagnose(const detail::lexeme& token) const {
        const detail::automaton_view lexing = checked_.tokens.view();
        const int root = checked_.tokens.machine.sparse.roots[0];
        const char* const end = text_.data() + text_.size();
        detail::text_window window(text_, checked_.tokens.bytes);
        detail::error_core found = detail::error_at_token(token, lexing.invalid, window);
        const bool adjoins = last_.size > 0 && last_.offset + last_.size == token.offset &&
                             checked_.tokens.next(text_, last_.offset).size <= last_.size;
        if (adjoins && detail::finds_flaw_before(lexing, found, last_.offset, token, root, end, window)) return found;
        if (token.size > 0) detail::diagnose_text(lexing, found, token, root, end, window);
        return found;
    }

    [[nodiscard]] slip surprise(detail::lexeme token, const terminal_bits& expected) const {
        const detail::terminal_table& terminals = checked_.tokens.terminals;
        if (token.terminal == terminals.size())
            if (const detail::lexeme plain = checked_.tokens.next(text_, token.offset); plain.offset == token.offset)
                token = plain;
        const detail::error_core found = diagnose(token);
        const detail::error_facts& facts = detail::access::facts(found);
        const text_place place = facts.cause;
        detail::worded_error words{found.kind, facts};
        std::deque<std::string> kept;
        if (facts.state != 0) {
            const int meant = detail::nearest_token(checked_.tokens.view(), facts.state);
            words.inside = detail::name_for_flaws(kept.emplace_back(name_of(meant)), terminals.skipped(meant));
        }
        if (token.terminal < terminals.size() && !terminals.is_literal(token.terminal))
            words.found = kept.emplace_back(name_of(token.terminal));
        for (int each = 1; each <= terminals.size(); ++each) {
            const int terminal = each % terminals.size(); // the end of input comes last
            if (!expected.has(terminal)) continue;
            words.expected.push(kept.emplace_back(name_of(terminal)));
            if (terminals.is_literal(terminal))
                words.keywords.push(kept.emplace_back(detail::bytes_of(terminals.text(terminal)).str()));
        }
        return {detail::written_by([&](detail::writer& out) { detail::describe_error(out, words, place.offset); }),
                place};
    }

    const checked_language& checked_;
    std::string_view text_;
    detail::structure_plan plan_;
    std::vector<node> nodes_;
    detail::match_starts<std::size_t> starts_;
    detail::lexeme last_; ///< the last token that was taken
};

/// The tokens for a trace: those that the parser takes, if there is one, and then the rest among all terminals.
inline detail::token_list list_tokens(const checked_language& checked, std::string_view text) {
    detail::token_list list;
    const auto add = [&](const detail::lexeme& token) {
        list.tokens.push(token);
        list.terminals.push(token.terminal);
        list.others.push(token.terminal);
    };
    if (checked.faults().empty()) {
        detail::probed_text probed = probe_for(checked, checked.start()).read(text);
        probed.taken.pop();
        for (const detail::lexeme& token : probed.taken) add(token);
    }
    while (list.tokens.size == 0 || list.tokens.back().terminal != detail::end_of_input)
        add(checked.tokens.next(text, list.tokens.size == 0 ? 0 : list.tokens.back().offset + list.tokens.back().size));
    return list;
}

} // namespace tool
