// Runs the library's machine on tables that are made at run time.
#pragma once

#include <augur/parser/make_error.hpp>

#include "checking.hpp"

namespace tool {

using tables = detail::loaded_tables<>;
using probe = detail::machine_probe<tables, lexer>;

/// The tables of a language without faults.
inline std::shared_ptr<detail::loaded_parser<>> load(const checked_language& checked,
                                                     const detail::mark_selection& selected) {
    auto loaded = std::make_shared<detail::loaded_parser<>>(checked.all, selected, checked.tokens.tables());
    if (loaded->is_too_large()) throw file_error{"the parse table is past its limit", checked.source.place_of(-1)};
    return loaded;
}

inline auto load_for_verdicts(const checked_language& checked) {
    return load(checked, detail::select_common_marks(checked.all.as_written));
}

/// From each start. If given, `accepted` gets the sentences of the first that are not lost.
inline std::vector<detail::found_loss> find_losses(const checked_language& checked, int samples,
                                                   std::vector<std::string>* accepted = nullptr) {
    const std::vector<std::string_view> no_examples(checked.source.named.size() + 1);
    std::vector<detail::found_loss> all;
    const auto loaded = load_for_verdicts(checked);
    for (int index = 0; index < checked.all.as_written.start_nodes.size; ++index) {
        const int start = checked.all.rules.starts[index];
        const probe parser(start, loaded->tables(), true);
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

/// Tells whether a language without faults rejects a sentence.
inline auto rejection_by(const checked_language& checked) {
    return [&checked, loaded = load_for_verdicts(checked)](const sentence& each) {
        return probe(checked.all.rules.starts[each.first], loaded->tables(), true).read(each.second).rejected;
    };
}

class terminal_names final : public detail::terminal_naming {
public:
    explicit terminal_names(const checked_language& checked) : terminals_(checked.tokens.terminals) {
        count = terminals_.size();
        for (int terminal = 0; terminal < count; ++terminal) {
            names_.push_back(detail::written_by([&](detail::writer& out) { checked.name.terminal(out, terminal); }));
            literals_.push_back(terminals_.is_literal(terminal) ? detail::bytes_of(terminals_.text(terminal)).str()
                                                                : "");
        }
    }

    [[nodiscard]] std::string_view name(int terminal) const override {
        return names_[static_cast<std::size_t>(terminal)];
    }
    [[nodiscard]] std::string_view literal(int terminal) const override {
        return literals_[static_cast<std::size_t>(terminal)];
    }
    [[nodiscard]] bool is_skipped(int terminal) const override { return terminals_.skipped(terminal); }

private:
    const detail::terminal_table& terminals_;
    std::vector<std::string> names_;
    std::vector<std::string> literals_;
};

/// One parse of a text, by a language without faults.
class parse_run : public detail::sink_defaults {
public:
    std::optional<file_error> error;

    parse_run(const checked_language& checked, std::string_view text)
        : checked_(checked), names_(checked), plan_(detail::plan_structure(checked.all.as_written, {})) {
        const auto loaded = load(checked, plan_.selected);
        detail::own_stack<tables> stack;
        detail::machine machine(stack.room(), loaded->tables());
        machine.start(checked.start());
        detail::first_refusal listener;
        detail::event_ordering events(*this, listener, loaded->tables());
        lexer source(text, checked.tokens.tables());
        const detail::halt outcome = machine.run(source, events);
        if (outcome == detail::halt::accepted) return;

        detail::text_window window(text, checked.all.options.bytes);
        const auto found = detail::syntax_error(outcome, machine, machine.stack(), source, events, {window, text});
        const text_place place = detail::access::facts(found).cause;
        const detail::worded_error words =
            detail::word_error(found, found.expected.words, names_, &checked.tokens.tables().view());
        error = {detail::written_by([&](detail::writer& out) { detail::describe_error(out, words, place.offset); }),
                 place};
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
        if (!checked_.tokens.terminals.is_literal(token.terminal)) out << names_.name(token.terminal) << ' ';
        if (plan_.opens[token.terminal] != 0) starts_.open(nodes_.size());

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

    const checked_language& checked_;
    terminal_names names_;
    detail::structure_plan plan_;
    std::vector<node> nodes_;
    detail::match_starts<std::size_t> starts_;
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
        detail::probed_text probed = probe(checked.start(), load_for_verdicts(checked)->tables()).read(text);
        probed.taken.pop();
        for (const detail::lexeme& token : probed.taken) add(token);
    }
    lexer rest(text, checked.tokens.tables());
    if (list.tokens.size > 0) rest.go_to({list.tokens.back().offset + list.tokens.back().size});
    while (list.tokens.size == 0 || list.tokens.back().terminal != detail::end_of_input) {
        detail::lexeme token = rest.next();
        if (token.terminal == rest.tables.invalid && token.data != rest.end()) {
            token.size = static_cast<std::size_t>(rest.tables.classify(token.data, rest.end()).size);
            rest.advance(token.data + token.size);
        }
        add(token);
    }
    return list;
}

} // namespace tool
