// Finds the insertion, deletion or replacement of one token after which a parse gets furthest.
#pragma once

#include <augur/parser/broken_line.hpp>
#include <augur/parser/make_error.hpp>
#include <augur/parser/next_token.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The tokens that a repair must get past.
inline constexpr int least_proof = 3;

/// The terminals of `recover_at`.
template <class Definition>
inline constexpr auto recovery_points = []<class... Terminals>(mp::mp_list<Terminals...> /*all*/) {
    fixed_bits<lexer_tables<Definition>::starved> all;
    (all.add(larger(terminal_index<Definition, Terminals>, 0)), ...);
    return all;
}(typename Definition::recovery_points());

template <class Definition>
constexpr bool is_recovery_point([[maybe_unused]] int terminal) {
    if constexpr (mp::mp_empty<typename Definition::recovery_points>::value) return false;
    else return recovery_points<Definition>.has(twins_of<Definition>().base(terminal));
}

struct token_repair {
    repair_kind kind = repair_kind::none;
    int terminal = 0;
    int score = -1;
    int equals = 0; ///< the others that are as good
};

template <class Tables>
class repair_search {
public:
    using definition = typename Tables::definition;
    using source_type = tolerant_lexer<definition>;

    /// `source` has just given `token`. If `unclosed`, a repair must put in a closing bracket.
    constexpr repair_search(const source_type& source, stack_view<typename Tables::symbol> stack, const lexeme& token,
                            bool unclosed)
        : source_(source), stack_(stack), token_(token), unclosed_(unclosed) {}

    AUGUR_DETAIL_COLD constexpr token_repair best(const typename Tables::terminal_bits& expected) {
        const bool damaged = token_.terminal == lexing::invalid && !source_.misplaced;
        const bool removable = token_.terminal != end_of_input && !(by_lines && is_layout(token_.terminal)) &&
                               !is_recovery_point<definition>(token_.terminal);
        const bool is_word = lexing::has_keywords && !damaged && is_word_byte(token_.size > 0 ? *token_.data : '\0');
        const int reserved_from =
            is_word ? read_word(lexing(), source_.lexer.mode(), token_.text(), expected.words).name : -1;
        if (removable) attempt(repair_kind::deleted, 0, damaged && source_.meant == lexing::skipped ? 7 : 4);
        for (int terminal = 1; terminal < Tables::terminals; ++terminal) {
            if (!expected.has(terminal) || terminal == lexing::shape.indent || terminal == lexing::shape.dedent)
                continue;
            if (!damaged) attempt(repair_kind::inserted, terminal, is_punctuation(terminal) ? 5 : 2);
            if (removable)
                attempt(repair_kind::replaced, terminal,
                        (damaged && terminal == source_.meant) || terminal == reserved_from ? 6
                        : is_punctuation(terminal)                                          ? 3
                                                                                            : 1);
        }
        return best_;
    }

    /// Brings the brackets and the modes of a lexer into step with a repair. For an insertion, it has gone back.
    static constexpr void follow(source_type& source, repair_kind kind, int terminal) {
        if (kind != repair_kind::inserted) source.undo_effect();
        if (kind != repair_kind::deleted) source.add_effect(terminal);
    }

private:
    using lexing = lexer_tables<definition>;

    static constexpr int window = 24; ///< the tokens that a repair is tried on
    static constexpr bool by_lines = recovers_by_lines<definition>();

    static constexpr bool is_layout(int terminal) {
        return terminal == lexing::shape.newline || terminal == lexing::shape.indent ||
               terminal == lexing::shape.dedent;
    }

    /// Punctuation is the likeliest thing to be left out or mistyped.
    static constexpr bool is_punctuation(int terminal) {
        const std::string_view text = literals_of<definition>[terminal];
        return !text.empty() && !is_word_byte(text[0]);
    }

    /// What the lexer gives from the current token on, after a repair.
    AUGUR_DETAIL_COLD constexpr void read_ahead(repair_kind kind, int terminal) {
        source_type copy = source_;
        if (kind == repair_kind::inserted) copy.take_back(token_);
        follow(copy, kind, terminal);
        // After very many errors, a repair that opens a long token is not followed to its end.
        if (std::exchange(copy.reach, brief_reach) == brief_reach) copy.hide_beyond(4 * brief_reach);
        int tokens[window + 1]{terminal};
        int known = kind == repair_kind::deleted ? 0 : 1;
        ahead_[0] = token_.terminal;
        for (count_ = kind == repair_kind::inserted ? 0 : 1;
             count_ < window && (count_ == 0 || ahead_[count_ - 1] != end_of_input); ++known) {
            const bool stuck = Tables::takes_expected && known > 0 && tokens[known - 1] == lexing::invalid;
            ahead_[count_++] = tokens[known] =
                stuck ? lexing::invalid
                      : read_after(Tables(), copy, stack_, {tokens, known}, guards_are::open).terminal;
        }
    }

    /// Where recovery goes by lines, a repair must get past the end of its line.
    [[nodiscard]] constexpr int proof_needed(int from, [[maybe_unused]] bool unclosed) const {
        if constexpr (by_lines) {
            const int line_end = int_span{ahead_, count_}.from(from).find(lexing::shape.newline);
            if (line_end >= 0) return smaller(count_, from + line_end + 2);
            return unclosed ? count_ + 1 : count_;
        }
        return smaller(count_, least_proof);
    }

    AUGUR_DETAIL_COLD constexpr void attempt(repair_kind kind, int terminal, int preference) {
        if (unclosed_ && lexer_tables<definition>::traits.at[terminal].joining >= 0) return;
        if (Tables::takes_expected || source_type::stateful || count_ == 0) read_ahead(kind, terminal);
        int tokens[window + 1]{terminal};
        const int removed = kind == repair_kind::inserted ? 0 : 1;
        const int added = kind == repair_kind::deleted ? 0 : 1;
        for (int i = removed; i < count_; ++i) tokens[added + i - removed] = ahead_[i];
        const int reached =
            reach_softly(Tables::view(), stack_, tokens, added + count_ - removed, guards_are::open) - added + removed;
        const int score = reached * 8 + preference;
        const auto& traits = lexer_tables<definition>::traits;
        const bool unclosed =
            unclosed_ || added * traits.at[terminal].joining > removed * traits.at[token_.terminal].joining;
        // Text that is no token, and an early end, are errors of their own and say nothing against a repair.
        const bool excused = reached > 0 && reached < count_ && !unclosed &&
                             ((ahead_[reached] == lexing::invalid && !lexing::contextual) ||
                              (ahead_[reached] == end_of_input && reached > 1));
        bool ends_statement = false; // what comes after that is another error
        for (int at = 0; at < reached && !unclosed; ++at)
            ends_statement = ends_statement || is_recovery_point<definition>(ahead_[at]);
        if (reached < proof_needed(removed, unclosed) && !excused && !ends_statement) return;
        if (score > best_.score) best_ = {kind, terminal, score};
        else if (score == best_.score) ++best_.equals;
    }

    const source_type& source_;
    stack_view<typename Tables::symbol> stack_;
    lexeme token_;
    bool unclosed_;
    int ahead_[window]{};
    int count_ = 0;
    token_repair best_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
