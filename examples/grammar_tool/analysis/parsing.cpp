#include "parsing.hpp"

#include <augur/parser/make_error.hpp>

namespace tool {

namespace {

using tables = detail::loaded_tables<>;
using probe = detail::machine_probe<tables, lexer>;

std::unique_ptr<detail::loaded_parser<>> load(const checked_language& checked, const detail::mark_selection& selected) {
    auto loaded = std::make_unique<detail::loaded_parser<>>(checked.all, selected, checked.tokens->tables());
    if (loaded->is_too_large())
        throw file_error{"the parse table is past its limit of " +
                             std::to_string(detail::parse_table::most_size * checked.all.options.scale) +
                             " cells and symbols",
                         checked.source.place_of(-1)};
    return loaded;
}

auto load_for_verdicts(const checked_language& checked) {
    return load(checked, detail::select_common_marks(checked.all.as_written));
}

class terminal_names final : public detail::terminal_naming {
public:
    explicit terminal_names(const checked_language& checked)
        : checked_(checked), terminals_(checked.tokens->terminals) {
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
    [[nodiscard]] detail::word_reading reading_of(std::string_view word, int mode,
                                                  const std::uint32_t* wanted) const override {
        return detail::read_word(checked_.tokens->tables(), mode, word, wanted);
    }
    [[nodiscard]] bool can_follow(int keyword, int terminal) const override {
        return detail::run_whole<detail::follower_search>(checked_.all.rules, checked_.all.sets).has(keyword, terminal);
    }

private:
    const checked_language& checked_;
    const detail::terminal_table& terminals_;
    std::vector<std::string> names_;
    std::vector<std::string> literals_;
};

class tree_parser : public detail::sink_defaults {
public:
    explicit tree_parser(const checked_language& checked)
        : checked_(checked), names_(checked), plan_(detail::plan_structure(checked.all.as_written, {})),
          loaded_(load(checked, plan_.selected)) {}

    void prefer_last() { loaded_->prefer_last(); }

    parsed_text parse(std::string_view text) {
        nodes_.clear();
        starts_.emplace();
        detail::own_stack<tables> stack;
        detail::machine machine(stack.room(), loaded_->tables());
        detail::first_refusal listener;
        detail::event_ordering events(*this, listener, loaded_->tables());
        lexer source(text, checked_.tokens->tables());
        machine.start_on(checked_.start(), source);
        const detail::halt outcome = machine.run(source, events);
        if (outcome == detail::halt::accepted) return {std::move(nodes_), {}};

        detail::text_window window(text, checked_.all.options.bytes);
        const auto found = detail::syntax_error(outcome, machine, machine.stack(), source, events, {window, text});
        const text_place place = detail::access::facts(found).cause;
        const detail::worded_error words =
            detail::word_error(found, found.expected.words, names_, &checked_.tokens->tables().view());
        return {{},
                file_error{
                    detail::written_by([&](detail::writer& out) { detail::describe_error(out, words, place.offset); }),
                    place}};
    }

    // The machine calls these two.

    bool shift(const detail::lexeme& token) {
        detail::writer out;
        if (!checked_.tokens->terminals.is_literal(token.terminal)) out << names_.name(token.terminal) << ' ';
        if (plan_.opens[token.terminal] != 0) starts_->open(nodes_.size());

        nodes_.push_back({out.quoted(token.text()).str(), nodes_.size(), token.text()});
        return true;
    }

    bool mark(int index, const detail::lexeme& /*next*/) {
        const auto shape = detail::reduction_shape::from(plan_.shapes[index]);
        const std::size_t first = starts_->join(shape, nodes_.size());
        if (shape.rule >= 0) nodes_.push_back({std::string(checked_.name.type(shape.rule)), first});
        return true;
    }

private:
    const checked_language& checked_;
    terminal_names names_;
    detail::structure_plan plan_;
    std::unique_ptr<detail::loaded_parser<>> loaded_;
    std::vector<parsed_text::node> nodes_;
    std::optional<detail::match_starts<std::size_t>> starts_;
};

/// Short sentences that go through each production, the shortest first. Some are spelled to look like other tokens.
std::vector<std::string> sample_texts(const checked_language& checked) {
    constexpr int samples = 600;
    constexpr std::size_t longest = 120;
    const std::vector<std::string_view> no_examples(checked.source.named.size() + 1);
    detail::rival_speller speller(checked.all.as_written, checked.all.options, no_examples.data(), true);
    const detail::deriver deriver(checked.all.as_written, checked.start(),
                                  [&](int terminal) { return speller.can_spell(terminal); });
    if (deriver.sets.shortest[checked.start()] == detail::endless) return {};
    detail::random_source random(1);
    std::set<std::string> texts;
    for (int sample = 0; sample < samples; ++sample) {
        const int count = deriver.grammar.productions();
        const int production = count <= samples ? sample % count : random.below(count);
        const int head = deriver.grammar.heads[production];
        if (deriver.sets.reachable[head] == 0 ||
            deriver.sets.length_of(deriver.grammar.bodies[production]) == detail::endless)
            continue;
        auto path = detail::shortest_context(deriver.grammar, deriver.sets, head, -1);
        path.push({production, -1});
        detail::ints used;
        const detail::ints sentence = detail::terminals_in(deriver.derive(path, random.below(8), random, used));
        std::vector<std::string> words = speller.words_for(sentence, random, random.below(4) == 0);
        if (sentence.size > 0 && random.below(2) == 0)
            speller.spell_like_rival(sentence, random.below(sentence.size), words, random);
        if (std::string text = speller.join(sentence, words, 0).text; text.size() <= longest)
            texts.insert(std::move(text));
    }
    std::vector<std::string> sorted(texts.begin(), texts.end());
    std::ranges::sort(sorted, {},
                      [](const std::string& text) { return std::pair(text.size(), std::string_view(text)); });
    return sorted;
}

/// The rules that only one of two trees has, or has more often. Texts with the same are ambiguous in the same way.
std::set<std::string> differing_rules(const parsed_text& one, const parsed_text& other) {
    std::map<std::string, int> counts;
    for (const auto& each : one.nodes) ++counts[each.label.substr(0, each.label.find('\''))];
    for (const auto& each : other.nodes) --counts[each.label.substr(0, each.label.find('\''))];
    std::set<std::string> names;
    for (const auto& [name, count] : counts)
        if (count != 0) names.insert(name);
    return names;
}

} // namespace

std::string parsed_text::tree() const {
    constexpr std::size_t deepest = 40;
    std::string text;
    std::vector<std::pair<std::size_t, std::size_t>> open; // a node and its depth
    const auto add_children = [&](std::size_t first, std::size_t after, std::size_t depth) {
        for (; after > first; after = nodes[after - 1].first) open.emplace_back(after - 1, depth);
    };
    for (add_children(0, nodes.size(), 0); !open.empty();) {
        const auto [index, depth] = open.back();
        open.pop_back();
        text.append(2 * std::min(depth, deepest), ' ');
        if (depth > deepest) text += '[' + std::to_string(depth) + "] ";
        text += nodes[index].label + '\n';
        add_children(nodes[index].first, index, depth + 1);
    }
    return text;
}

std::string parsed_text::lisp() const {
    std::vector<std::vector<const node*>> openings(
        nodes.size()); // the rules that begin at each node, the innermost first
    for (const node& each : nodes)
        if (&each != &nodes[each.first]) openings[each.first].push_back(&each);
    std::string text;
    for (std::size_t at = 0; at < nodes.size(); ++at) {
        const node& each = nodes[at];
        if (each.first != at) {
            text += ')';
            continue;
        }
        if (at > 0) text += ' ';
        for (auto rule = openings[at].rbegin(); rule != openings[at].rend(); ++rule) text += '(' + (*rule)->label + ' ';
        if (each.text.empty()) text += std::ranges::count(end_names, each.label) > 0 ? "<EOF>" : each.label;
        for (const char letter : each.text) {
            const std::size_t control = std::string_view("\t\n\r").find(letter);
            if (control == std::string_view::npos) text += letter;
            else text += {'\\', "tnr"[control]};
        }
    }
    return text;
}

std::function<parsed_text(std::string_view)> parser_for(const checked_language& checked) {
    return [parser = std::make_shared<tree_parser>(checked)](std::string_view text) { return parser->parse(text); };
}

void check_table(const checked_language& checked) { load_for_verdicts(checked); }

std::vector<ambiguity> find_ambiguities(const checked_language& checked) {
    constexpr std::size_t most = 5;
    std::vector<ambiguity> found;
    if (checked.all.rules.searched.size == 0) return found;
    tree_parser first(checked);
    tree_parser last(checked);
    last.prefer_last();
    std::set<std::string> explained;
    for (const std::string& text : sample_texts(checked)) {
        ambiguity both{text, first.parse(text), last.parse(text)};
        if (both.taken.error || both.other.error || both.taken.nodes == both.other.nodes) continue;
        const std::size_t before = explained.size();
        explained.merge(differing_rules(both.taken, both.other));
        if (found.empty() || explained.size() > before) found.push_back(std::move(both));
        if (found.size() == most) break;
    }
    return found;
}

std::vector<detail::found_loss> find_losses(const checked_language& checked) {
    const std::vector<std::string_view> no_examples(checked.source.named.size() + 1);
    std::vector<detail::found_loss> all;
    const auto loaded = load_for_verdicts(checked);
    for (int index = 0; index < checked.all.as_written.start_nodes.size; ++index) {
        const int start = checked.all.rules.starts[index];
        const probe parser(start, loaded->tables());
        detail::loss_search search(checked.all.as_written, checked.all.options, checked.source.names.data(),
                                   no_examples.data(), start, parser);
        std::ranges::move(search.run(), std::back_inserter(all));
    }
    return all;
}

detail::token_list list_tokens(const checked_language& checked, std::string_view text) {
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
    lexer rest(text, checked.tokens->tables());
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
