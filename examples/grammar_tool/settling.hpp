// Chooses the options and the remedies for a grammar.
//
// Each conflict first gets the cheapest remedy that looks safe. Then the search for lost sentences has its say: for
// each cause, stronger guards are tried at its place, until one keeps those sentences and all that were kept before.
#pragma once

#include "parsing.hpp"
#include "remedies.hpp"
#include "stretches.hpp"

#include <memory>

namespace tool {

struct settlement {
    options chosen;
    std::set<int> opened{};
    remedy_map remedies{};
};

/// A grammar with a settlement, and what the library says about it.
struct settled_language {
    const text_grammar plain;
    const language source;
    const checked_language checked{source, source.chosen.settings};

    settled_language(const text_grammar& as_read, const settlement& given)
        : plain(as_read.written_in == notation::abnf ? stretch_cutter(as_read, given.chosen, given.opened).cut()
                                                     : as_read),
          source(remedy_writer(plain, given.chosen, given.remedies).write(), as_read, given.chosen) {}

    [[nodiscard]] const expression* find(int id) const {
        const expression* found = nullptr;
        for (const rule& each : plain.rules)
            if (!each.is_token)
                for_each_part(
                    each.body,
                    [&](const expression& part) {
                        if (part.id == id && !part.children.empty() && found == nullptr) found = &part;
                    },
                    false);
        return found;
    }
};

class settler {
public:
    std::unique_ptr<settled_language> result;
    bool has_parser = false;
    std::vector<detail::found_loss> losses;

    settler(const text_grammar& as_read, const options& chosen) : as_read_(as_read), current_{chosen} {
        constexpr int most_rounds = 40;
        constexpr int quick = 500;
        constexpr int thorough = 3000;
        has_parser = remove_faults(current_, result, true);
        for (int round = 0, samples = quick; has_parser; ++round) {
            losses = find_losses(result->checked, samples, &kept_);
            if (round < most_rounds && mend_one()) continue;
            if (std::exchange(samples, thorough) == thorough) break;
        }
    }

private:
    [[nodiscard]] bool is_abnf() const { return as_read_.written_in == notation::abnf; }

    /// Adds to a settlement until it gives a parser. Returns false if it never does.
    bool remove_faults(settlement& tried, std::unique_ptr<settled_language>& made, bool with_options) const {
        constexpr int most_turns = 200;
        for (int turn = 0; turn < most_turns; ++turn) {
            made = std::make_unique<settled_language>(as_read_, tried);
            const checked_language& checked = made->checked;
            if (!checked.can_scan()) {
                if (!mend_lexer(*made, tried)) return false;
            } else if (checked.all.conflicts.size() > 0) {
                if (checked.all.defective ||
                    !(take_option(checked, tried, std::exchange(with_options, false)) || mend_conflicts(*made, tried)))
                    return false;
            } else if (const detail::fault tie = checked.first_tie().problem; tie.kind != detail::fault::none) {
                if (!mend_rivals(*made, tried, tie.subject, tie.other)) return false;
            } else if (!mend_dead_part(*made, tried)) {
                return true;
            }
        }
        return false;
    }

    bool mend_lexer(const settled_language& made, settlement& tried) const {
        const detail::fault& problem = made.checked.tokens.problem();
        if (problem.kind == detail::fault::tie) return !std::exchange(tried.chosen.settings.contextual, true);
        if (problem.kind != detail::fault::lexer_too_large || !is_abnf()) return false;
        const detail::terminal_table& terminals = made.checked.tokens.terminals;
        int longest = 0;
        for (int terminal = 0; terminal < terminals.size(); ++terminal)
            if (terminals.text(terminal).size > terminals.text(longest).size) longest = terminal;
        return open_token(made, tried, longest);
    }

    /// Makes a rule of the outermost level of a token.
    bool open_token(const settled_language& made, settlement& tried, int terminal) const {
        const std::string regex = detail::bytes_of(made.checked.tokens.terminals.text(terminal)).str();
        pattern_writer patterns(as_read_);
        const std::size_t before = tried.opened.size();
        for (const rule& each : made.plain.rules) {
            if (each.is_token && each.body.kind >= expression::name && patterns.whole(each.body) == regex)
                tried.opened.insert(each.body.id);
            for_each_part(
                each.body,
                [&](const expression& part) {
                    if (part.kind == expression::token && part.children[0].kind >= expression::name &&
                        patterns.whole(part) == regex)
                        tried.opened.insert(part.bounds[0]);
                },
                false);
        }
        tried.opened.erase(0);
        return tried.opened.size() > before;
    }

    /// An option is proven, so it comes before guards if it settles everything. Left recursion has no other remedy.
    bool take_option(const checked_language& checked, settlement& tried, bool any) const {
        detail::settings& settings = tried.chosen.settings;
        if (checked.all.conflicts[0].kind == detail::fault::left_recursion)
            return !std::exchange(settings.rewrite, true);
        if (!any || is_abnf()) return false;
        const detail::remedies helps = detail::settling_options(checked.all);
        if (helps.rewrite) settings.rewrite = true;
        else if (helps.lookahead > 0) settings.lookahead = helps.lookahead;
        return helps.rewrite || helps.lookahead > 0;
    }

    static bool mend_conflicts(const settled_language& made, settlement& tried) {
        const detail::analysed_grammar& all = made.checked.all;
        const detail::choice_student student{all};
        std::set<int> done;
        bool changed = false;
        for (int index = 0; index < all.conflicts.size() && all.conflicts[index].terminal >= 0; ++index) {
            const detail::conflict found = all.conflicts[index];
            const detail::conflict choice =
                all.rewritten ? detail::choice_between(all.as_written.grammar, all.written_sets, found.terminal,
                                                       found.terminal, detail::origin_of(all.rules, found.rule))
                              : found;
            if (!done.insert(found.rule).second) continue;
            if (found.kind == detail::fault::first_follow && student.study(found).greedy_loses == 0) {
                bool marked = false;
                for (const int id : made.source.ids_of(all.as_written, detail::origin_of(all.rules, found.rule)))
                    marked = !std::exchange(tried.remedies[id].greedy, true) || marked;
                changed = changed || marked;
                if (marked) continue;
            }
            changed =
                (choice.kind != detail::fault::none && add_guard(made, student, tried, choice, choice.terminal)) ||
                changed;
        }
        return changed;
    }

    static bool mend_rivals(const settled_language& made, settlement& tried, int one, int other) {
        const detail::analysed_grammar& all = made.checked.all;
        const detail::conflict choice =
            detail::choice_between(all.as_written.grammar, all.written_sets, one, other, -1);
        return choice.kind != detail::fault::none &&
               add_guard(made, {all}, tried, choice, choice.terminal == one ? other : one);
    }

    /// With `contextual`, a dead part would stop the build. Returns whether there is one, and something was done about
    /// it.
    static bool mend_dead_part(const settled_language& made, settlement& tried) {
        const detail::analysed_grammar& all = made.checked.all;
        if (!all.options.contextual) return false;
        const detail::ints beaten = detail::run_whole<detail::dead_terminal_search>(
            all.as_written.terminals, made.checked.tokens.rivals(), all.rules, all.sets);
        if (beaten.size > 0) return mend_rivals(made, tried, all.rules.bodies[beaten[0]][beaten[1]], beaten[2]);
        if (detail::has_greedy(all.as_written) == 0 || !detail::has_dead_part(all)) return false;
        bool changed = false;
        for (auto& [id, each] : tried.remedies) {
            const expression* const site = made.find(id);
            if (site == nullptr || site->kind == expression::choice || !std::exchange(each.greedy, false)) continue;
            each.guards.emplace(
                0, guard_choice{guard_choice::start, static_cast<int>(steps_of(site->children[0]).size())});
            changed = true;
        }
        return changed;
    }

    /// How many of the library's symbols stand for `part`.
    static int symbols_for(const expression& part) {
        if (part.kind != expression::sequence && part.kind != expression::plus) return 1;
        int count = part.kind == expression::plus ? 1 : 0;
        for (const expression& child : part.children) count += symbols_for(child);
        return count;
    }

    /// The shortest start of either way that decides; or else the first way in full.
    static bool add_guard(const settled_language& made, const detail::choice_student& student, settlement& tried,
                          const detail::conflict& choice, int tied) {
        const detail::written_grammar& as_written = made.checked.all.as_written;
        const std::set<int> ids = made.source.ids_of(as_written, choice.rule);
        const expression* const site = ids.empty() ? nullptr : made.find(*ids.begin());
        if (site == nullptr) return false;
        const int first = as_written.grammar.begins[choice.rule];
        std::pair<int, guard_choice> best{-1, {guard_choice::in_full}};
        for (const int production : {std::min(choice.one, choice.other), std::max(choice.one, choice.other)}) {
            const int index = site->kind == expression::choice || production != choice.one ? production - first : 0;
            if (index >= static_cast<int>(site->children.size()) || tried.remedies[site->id].guards.contains(index))
                continue;
            if (best.first < 0) best.first = index;
            const detail::ints way = detail::without_marks(student.plain.bodies[production]);
            const expression& written = site->children[static_cast<std::size_t>(index)];
            detail::way_race race(student.plain, student.plain_sets, choice.rule, choice.terminal, tied);
            detail::effort allowance{5 * detail::race_allowance};
            int length = detail::deciding_length(race, as_written.grammar, production,
                                                 way.view().until(std::min(way.size, symbols_for(written))), allowance);
            int reach = 0;
            for (const expression& step : steps_of(written))
                reach += std::exchange(length, length - symbols_for(step)) > 0 ? 1 : 0;
            if (reach > 0 && (best.second.kind != guard_choice::start || reach < best.second.reach))
                best = {index, {guard_choice::start, reach}};
        }
        if (best.first < 0) return false;
        for (const int id : ids) tried.remedies[id].guards[best.first] = best.second;
        return true;
    }

    /// What could keep a lost sentence, the cheapest first.
    [[nodiscard]] std::vector<settlement> candidates_for(const detail::loss_cause& cause) const {
        const detail::written_grammar& as_written = result->checked.all.as_written;
        std::vector<settlement> all;
        const bool wants_context = !current_.chosen.settings.contextual &&
                                   (cause.kind == detail::loss_cause::tie || cause.kind == detail::loss_cause::longer);
        if (wants_context) all.push_back(current_);
        std::vector<int> rules{cause.rule};
        for (const int production : cause.choices)
            if (const int rule = as_written.grammar.heads[production]; std::ranges::count(rules, rule) == 0)
                rules.push_back(rule);
        constexpr int furthest = 3;
        for (const guard_choice guard : {guard_choice{guard_choice::start, 1},
                                         {guard_choice::start, 2},
                                         {guard_choice::start, 1000},
                                         {guard_choice::in_full, 0},
                                         {guard_choice::in_full, 1},
                                         {guard_choice::in_full, furthest},
                                         {guard_choice::yielding, 0},
                                         {guard_choice::yielding, furthest}})
            for (const int rule : rules) add_candidates(cause, rule, guard, all);
        for (settlement& each : all) each.chosen.settings.contextual = each.chosen.settings.contextual || wants_context;
        for (const int terminal : {cause.meant, cause.winner})
            if (settlement opened = current_;
                is_abnf() && terminal < as_written.terminals.size() && open_token(*result, opened, terminal))
                all.push_back(std::move(opened));
        return all;
    }

    /// `guard` for each way of a rule that the derivation or the parser took.
    void add_candidates(const detail::loss_cause& cause, int rule, guard_choice guard,
                        std::vector<settlement>& all) const {
        const detail::analysed_grammar& known = result->checked.all;
        const detail::flat_grammar& grammar = known.as_written.grammar;
        const std::set<int> ids = result->source.ids_of(known.as_written, rule);
        const expression* const site = ids.empty() ? nullptr : result->find(*ids.begin());
        if (site == nullptr || grammar.ends[rule] - grammar.begins[rule] < 2) return;
        const auto has_winner = [&](int production) {
            const int winner = cause.kind == detail::loss_cause::greedy ? cause.meant : cause.winner;
            return winner < grammar.terminals && known.written_sets.can_begin(grammar.bodies[production], winner);
        };
        bool contested = false;
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production)
            contested = contested || has_winner(production) != cause.choices.view().has(production);
        for (std::size_t index = 0; index < site->children.size() && contested; ++index) {
            const int production = grammar.begins[rule] + static_cast<int>(index);
            const int steps = static_cast<int>(steps_of(site->children[index]).size());
            if (!has_winner(production) && !cause.choices.view().has(production)) continue;
            if (guard.kind == guard_choice::start &&
                (steps < std::min(guard.reach, 3) || known.written_sets.derives_empty(grammar.bodies[production])))
                continue;
            if (guard.kind == guard_choice::yielding && site->kind == expression::choice) continue;
            settlement& made = all.emplace_back(current_);
            for (const int id : ids) {
                made.remedies[id].guards[static_cast<int>(index)] = guard;
                made.remedies[id].greedy = made.remedies[id].greedy && site->kind == expression::choice;
            }
        }
    }

    /// Returns whether some cause of a loss has been mended, at least in part.
    bool mend_one() {
        for (const detail::found_loss& loss : losses) {
            if (loss.repeats || hopeless_.contains(loss.message)) continue;
            if (mend(loss)) return true;
            hopeless_.insert(loss.message);
        }
        return false;
    }

    bool mend(const detail::found_loss& first) {
        std::vector<std::string> wanted;
        for (const detail::found_loss& each : losses)
            if (each.message == first.message) wanted.push_back(each.text);
        std::size_t least = wanted.size();
        std::unique_ptr<settled_language> best;
        settlement chosen;
        for (settlement& tried : candidates_for(first.cause)) {
            std::unique_ptr<settled_language> made;
            if (const std::size_t left = still_lost(tried, made, wanted, least); left < least) {
                least = left;
                best = std::move(made);
                chosen = std::move(tried);
            }
            if (least == 0) break;
        }
        if (!best) return false;
        result = std::move(best);
        current_ = std::move(chosen);
        const auto parser = probe_for(result->checked, result->checked.start());
        std::erase_if(wanted, [&](const std::string& text) { return parser.read(text).rejected; });
        regained_.insert(regained_.end(), wanted.begin(), wanted.end());
        kept_.clear();
        return true;
    }

    /// How many texts a settlement rejects, up to `most`: of those that are `wanted`, and of those that were accepted.
    std::size_t still_lost(settlement& tried, std::unique_ptr<settled_language>& made,
                           const std::vector<std::string>& wanted, std::size_t most) const try {
        if (!remove_faults(tried, made, false)) return most;
        const auto parser = probe_for(made->checked, made->checked.start());
        std::size_t lost = 0;
        for (const auto* texts : {&wanted, &regained_, &kept_})
            for (const std::string& text : *texts)
                if (parser.read(text).rejected && (lost += texts == &regained_ ? most : 1) >= most) return most;
        return lost;
    } catch (const slip&) { // it is past a limit
        return most;
    }

    const text_grammar& as_read_;
    settlement current_;
    std::vector<std::string> kept_;
    std::vector<std::string> regained_;
    std::set<std::string> hopeless_;
};

} // namespace tool
