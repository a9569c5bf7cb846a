#include "settling.hpp"
#include "differences.hpp"
#include "endless_rules.hpp"
#include "stretches.hpp"
#include "token_names.hpp"
#include "token_safety.hpp"
#include "value_rules.hpp"

namespace tool {

namespace {

class settler {
public:
    settler(const text_grammar& as_read, options chosen) : as_read_(as_read), chosen_(std::move(chosen)) {}

    std::unique_ptr<settled_language> run() {
        for (;;) {
            std::unique_ptr<settled_language> made;
            try {
                made = std::make_unique<settled_language>(with_values(shaped(), chosen_), as_read_, chosen_);
            } catch (const file_error&) { // a token may be too long
                if (!cut_smaller()) throw;
                continue;
            }
            if (!chosen_.settle || !mend(*made)) return made;
        }
    }

private:
    const text_grammar& shaped() {
        if (!cuts_) return as_read_;
        if (!cut_) {
            text_grammar made = stretch_cutter(as_read_, chosen_, largest_token_).cut();
            made.written_in = notation::abnf;
            name_tokens(made, as_read_);
            cut_ = std::move(made);
        }
        return *cut_;
    }

    /// Returns false if the tokens cannot be any smaller.
    bool cut_smaller() {
        cut_.reset();
        if (cuts_) return (largest_token_ /= 4) > 0;
        // Any grammar that skips nothing can be cut as ABNF is.
        cuts_ = chosen_.settle && chosen_.skips.empty() && chosen_.layout.empty() &&
                as_read_.written_in <= notation::textbook;
        return chosen_.settings.contextual = cuts_;
    }

    /// Each of these returns whether it has chosen something new.
    bool mend(const settled_language& made) {
        const checked_language& checked = made.checked;
        const detail::fault& problem = checked.tokens->problem();
        if (problem.kind == detail::fault::tie) return !std::exchange(chosen_.settings.contextual, true);
        if (problem.kind != detail::fault::none) return cut_smaller();
        const bool has_conflicts = checked.all.conflicts.size() > 0;
        if (has_conflicts && take_cheap_option(checked)) return true;
        if (chosen_.skips.empty() && !(chosen_.searches_all && chosen_.settings.contextual) &&
            !is_longest_match_safe(checked))
            return !has_conflicts && !std::exchange(chosen_.settings.contextual, true) ? true : search_everywhere();
        if (has_conflicts) return search_where_needed(made);
        return chosen_.settings.contextual &&
               (checked.first_tie().problem.kind != detail::fault::none || checked.has_dead_terminal()) &&
               search_everywhere();
    }

    /// One that settles all conflicts, or that left recursion needs. Trying takes long for a large grammar.
    bool take_cheap_option(const checked_language& checked) {
        constexpr int most_productions = 300;
        detail::settings& settings = chosen_.settings;
        const bool is_small = checked.all.rules.productions() <= most_productions || !chosen_.skips.empty();
        const bool recurs = checked.all.conflicts[0].kind == detail::fault::left_recursion;
        if (!std::exchange(has_tried_options_, true) && is_small) {
            detail::settings rewritten = settings;
            if (!std::exchange(rewritten.rewrite, true) && checked.is_settled_by(rewritten))
                return settings.rewrite = true;
            if (const int tokens = recurs ? 0 : checked.needed_lookahead(); tokens > 0)
                return (settings.lookahead = tokens) > 0;
        }
        if (!recurs || settings.rewrite) return false;
        has_tried_options_ = false;
        return settings.rewrite = true;
    }

    bool search_everywhere() {
        const bool is_new = !chosen_.searches_all || !chosen_.settings.contextual;
        chosen_.searches_all = chosen_.settings.contextual = true;
        chosen_.searched.clear();
        return is_new;
    }

    bool search_where_needed(const settled_language& made) {
        const detail::analysed_grammar& all = made.checked.all;
        if (chosen_.searches_all) return false;
        const std::size_t before = chosen_.searched.size();
        for (int index = 0; index < all.conflicts.size(); ++index)
            if (const int holder = detail::holder_of(all.rules, all.conflicts[index].rule); holder >= 0)
                chosen_.searched.insert(made.source.named[static_cast<std::size_t>(holder)]->name);
        if (chosen_.searched.size() > before) return true;
        chosen_.searched.clear();
        return chosen_.searches_all = true;
    }

    const text_grammar& as_read_;
    options chosen_;
    std::optional<text_grammar> cut_;
    bool cuts_ = as_read_.written_in == notation::abnf;
    long largest_token_ = 4096; ///< Clang cannot read a much longer regex within its limit on steps
    bool has_tried_options_ = false;
};

/// Makes one class of a long choice among classes, such as XML's letters. As hundreds of tokens, they would be too much
/// for a compiler.
void join_classes(expression& part) {
    constexpr std::size_t most_kept_apart = 16;
    if (part.kind != expression::choice || part.children.size() <= most_kept_apart) return;
    detail::ints bounds;
    for (const expression& each : part.children) {
        if (each.kind != expression::characters) return;
        bounds = detail::unite_ranges(bounds, span_of(each.bounds));
    }
    part = {expression::characters, part.place, {}, {}, {bounds.begin(), bounds.end()}};
}

} // namespace

std::unique_ptr<settled_language> settle(text_grammar& as_read, options chosen) {
    if (as_read.lexical)
        return std::make_unique<settled_language>(with_values(as_read, chosen), *as_read.lexical, chosen);
    resolve_differences(as_read);
    if (chosen.settle) {
        const endless_rules endless(as_read);
        endless.warn(as_read, chosen);
        endless.remove_from(as_read);
    }
    const emptiness empty(as_read);
    int id = 0;
    for (rule& each : as_read.rules) {
        if (chosen.settle && chosen.skips.empty() && empty.has(each.body)) each.is_token = false;
        if (chosen.settle && as_read.written_in == notation::w3c) for_each_part(each.body, join_classes);
        for_each_part(each.body, [&](expression& part) { part.id = ++id; });
    }
    return settler(as_read, std::move(chosen)).run();
}

} // namespace tool
