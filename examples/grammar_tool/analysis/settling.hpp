// Chooses the options and the remedies for a grammar.
//
// Each conflict first gets the cheapest remedy that looks safe. Then the search for lost sentences has its say: for
// each cause, stronger guards are tried, until one keeps those sentences and all that were kept before. If losses
// remain, it all begins again with smaller tokens.
#pragma once

#include "fault_removal.hpp"
#include "parsing.hpp"
#include "stronger_guards.hpp"

namespace tool {

class settler {
public:
    std::unique_ptr<settled_language> result;
    bool has_parser = false;
    std::vector<detail::found_loss> losses;

    settler(const text_grammar& as_read, const options& chosen) : as_read_(as_read), current_{chosen} {
        has_parser = fault_remover(as_read_).remove_faults(current_, result, true);
        if (!has_parser) return;
        mend_losses();
        if (losses.empty()) return;
        const settlement simplest = current_;
        std::vector<detail::found_loss> its_losses = losses;
        if (mend_with_smaller_tokens()) return;
        result = std::make_unique<settled_language>(as_read_, simplest);
        losses = std::move(its_losses);
    }

private:
    /// No more settlements than these are tried against lost sentences.
    static constexpr int most_trials = 1000;

    void mend_losses() {
        constexpr int most_rounds = 40;
        constexpr int quick = 500;
        constexpr int thorough = 3000;
        hopeless_.clear();
        regained_.clear();
        kept_.clear();
        for (int round = 0, samples = quick;; ++round) {
            search(samples);
            if (round < most_rounds && mend_one()) continue;
            if (std::exchange(samples, thorough) == thorough) break;
        }
        if (!losses.empty()) return;
        // The search goes other ways as the grammar changes, and may not have met an earlier find again.
        if (const auto lost = std::ranges::find_if(ever_lost_, rejection_by(result->checked)); lost != ever_lost_.end())
            losses.push_back({lost->second, "the remedies that were chosen reject it.", {{}}, lost->first});
    }

    void search(int samples) {
        std::vector<std::string> accepted;
        losses = find_losses(result->checked, samples, &accepted);
        for (std::string& text : accepted) kept_.emplace_back(0, std::move(text));
        for (const detail::found_loss& each : losses) ever_lost_.emplace(each.start, each.text);
    }

    /// Returns whether no loss is left.
    bool mend_with_smaller_tokens() try {
        while (!losses.empty() && trials_ < most_trials / 2) {
            settlement tried{current_.chosen, current_.opened};
            for (const detail::found_loss& loss : losses)
                for (const int terminal : {loss.causes.back().meant, loss.causes.back().winner})
                    if (!loss.repeats) open_uneven_token(*result, tried, terminal);
            if (tried.opened == current_.opened || !fault_remover(as_read_).remove_faults(tried, result, false))
                return false;
            current_ = std::move(tried);
            trials_ += most_trials / 20;
            mend_losses();
        }
        return losses.empty();
    } catch (const file_error&) { // it is past a limit
        return false;
    }

    /// Returns whether some cause of a loss has been mended, at least in part.
    bool mend_one() {
        for (const detail::found_loss& loss : losses) {
            if (loss.repeats || hopeless_.contains(loss.message)) continue;
            std::vector<sentence> alike;
            for (const detail::found_loss& each : losses)
                if (each.message == loss.message) alike.emplace_back(each.start, each.text);
            if (take_best(loss_remedies(*result, current_).against(loss), std::move(alike))) return true;
            hopeless_.insert(loss.message);
        }
        std::vector<sentence> all;
        all.reserve(losses.size());
        for (const detail::found_loss& each : losses) all.emplace_back(each.start, each.text);
        if (!take_best(loss_remedies(*result, current_).against_all(losses), std::move(all))) return false;
        hopeless_.clear();
        return true;
    }

    /// Takes the first of the `candidates` that keep the most, if that is a gain.
    bool take_best(std::vector<settlement> candidates, std::vector<sentence> wanted) {
        std::size_t least = wanted.size();
        std::unique_ptr<settled_language> best;
        settlement chosen;
        for (settlement& tried : candidates) {
            if (least == 0 || ++trials_ > most_trials) break;
            std::unique_ptr<settled_language> made;
            if (const std::size_t left = still_lost(tried, made, wanted, least); left < least) {
                least = left;
                best = std::move(made);
                chosen = std::move(tried);
            }
        }
        if (!best) return false;
        result = std::move(best);
        current_ = std::move(chosen);
        std::erase_if(wanted, rejection_by(result->checked));
        regained_.insert(regained_.end(), wanted.begin(), wanted.end());
        kept_.clear();
        return true;
    }

    /// How many texts a settlement rejects, up to `most`: of those that are `wanted`, and of those that were accepted.
    std::size_t still_lost(settlement& tried, std::unique_ptr<settled_language>& made,
                           const std::vector<sentence>& wanted, std::size_t most) const try {
        if (!fault_remover(as_read_).remove_faults(tried, made, false)) return most;
        const auto rejects = rejection_by(made->checked);
        std::size_t lost = 0;
        for (const auto* texts : {&wanted, &regained_, &kept_})
            for (const sentence& each : *texts)
                if (rejects(each) && (lost += texts == &regained_ ? most : 1) >= most) return most;
        return lost;
    } catch (const file_error&) { // it is past a limit
        return most;
    }

    const text_grammar& as_read_;
    settlement current_;
    std::vector<sentence> kept_;
    std::vector<sentence> regained_;
    std::set<sentence> ever_lost_;
    std::set<std::string> hopeless_;
    int trials_ = 0;
};

} // namespace tool
