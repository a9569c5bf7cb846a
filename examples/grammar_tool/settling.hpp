// Chooses the options and the remedies for a grammar.
//
// Each conflict first gets the cheapest remedy that looks safe. Then the search for lost sentences has its say: for
// each cause, stronger guards are tried at its place, until one keeps those sentences and all that were kept before.
#pragma once

#include "fault_removal.hpp"
#include "parsing.hpp"

namespace tool {

class settler {
public:
    std::unique_ptr<settled_language> result;
    bool has_parser = false;
    std::vector<detail::found_loss> losses;

    settler(const text_grammar& as_read, const options& chosen) : as_read_(as_read), current_{chosen} {
        constexpr int most_rounds = 40;
        constexpr int quick = 500;
        constexpr int thorough = 3000;
        has_parser = fault_remover(as_read_).remove_faults(current_, result, true);
        for (int round = 0, samples = quick; has_parser; ++round) {
            losses = find_losses(result->checked, samples, &kept_);
            if (round < most_rounds && mend_one()) continue;
            if (std::exchange(samples, thorough) == thorough) break;
        }
    }

private:
    [[nodiscard]] bool is_abnf() const { return as_read_.written_in == notation::abnf; }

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
        for (settlement& tried : candidates_for(first.causes.back())) {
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
        if (!fault_remover(as_read_).remove_faults(tried, made, false)) return most;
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
