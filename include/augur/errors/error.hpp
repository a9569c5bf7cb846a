// An error in the input.
#pragma once

#include <augur/analysis/terminal_followers.hpp>
#include <augur/diagnostics/check_grammar.hpp>
#include <augur/errors/display_names.hpp>
#include <augur/errors/error_wording.hpp>
#include <augur/errors/input_messages.hpp>
#include <augur/errors/look_alikes.hpp>
#include <augur/lexer/damaged_tokens.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
constexpr int count_final_rules() {
    if constexpr (usable<Definition>) return final_rules<Definition>::get().rules();
    else return 0;
}

template <class Definition>
struct static_terminal_names final : terminal_naming {
    static_terminal_names() { count = terminal_count<Definition>; }

    [[nodiscard]] std::string_view name(int terminal) const override { return terminal_names_of<Definition>[terminal]; }
    [[nodiscard]] std::string_view literal(int terminal) const override { return literals_of<Definition>[terminal]; }
    [[nodiscard]] bool is_skipped([[maybe_unused]] int terminal) const override {
        if constexpr (usable<Definition>) return lexer_tables<Definition>::traits.at[terminal].skipped;
        else return false;
    }
    [[nodiscard]] word_reading reading_of([[maybe_unused]] std::string_view word, [[maybe_unused]] int mode,
                                          [[maybe_unused]] const std::uint32_t* wanted) const override {
        if constexpr (has_keywords()) return read_word(lexer_tables<Definition>(), mode, word, wanted);
        else return {};
    }
    [[nodiscard]] bool can_follow([[maybe_unused]] int keyword, [[maybe_unused]] int terminal) const override {
        if constexpr (has_keywords()) {
            using rules = unguarded<final_rules<Definition>>;
            constexpr int words = words_for(terminal_count<Definition>);
            static constexpr auto rows = narrowed<int, terminal_count<Definition> * words>(
                stage<follower_search, rules, sets_of<rules>>::get().cells);
            return has_bit({rows.at + keyword * words, words}, terminal);
        } else {
            return false;
        }
    }

private:
    /// Without a regex, no word can be taken for a name.
    static constexpr bool has_keywords() {
        if constexpr (usable<Definition>)
            return lexer_tables<Definition>::has_keywords && lexer_tables<Definition>::shape.dense > 1;
        else return false;
    }
};

/// An error owns all that it needs, so it can outlive the text, and it never uses the heap until it is put into words.
template <class Definition>
class basic_error : public error_core {
public:
    using definition = Definition;

    basic_terminal_set<Definition> expected; ///< exactly the terminals that could have come here

    constexpr basic_error() = default;
    constexpr explicit basic_error(const error_core& core) : error_core(core) {}

    /// The line, the column and the description. In `byte_mode`, also the offset.
    [[nodiscard]] AUGUR_DETAIL_APART std::string message() const {
        writer out;
        out << "line " << line << ", column " << column;
        if (Definition::options.grammar.bytes) out << " (offset " << offset << ')';
        out << ": " << description();
        return out.str();
    }

    /// What is wrong, without the place. Control characters from the text are escaped.
    [[nodiscard]] std::string description() const { return describe(offset); }

    /// Whether both are the same error at the same place.
    friend constexpr bool operator==(const basic_error& left, const basic_error& right) {
        return left.offset == right.offset && left.line == right.line && left.column == right.column &&
               left.size == right.size && left.kind == right.kind && left.expected == right.expected &&
               left.text() == right.text();
    }

private:
    friend struct access;

    /// The words mention the place of the cause unless that is `shown_at`.
    [[nodiscard]] AUGUR_DETAIL_COLD std::string describe(std::size_t shown_at) const {
        writer out;
        if constexpr (usable<Definition>) {
            worded_error words = worded(&lexer_tables<Definition>::view());
            if constexpr (labels_of<Definition>::any)
                words.expected = labels_of<Definition>::names(bits_of(expected), pending_);
            writer kept;
            tell_apart(words, kept);
            describe_error(out, words, shown_at);
        } else if constexpr (well_formed<Definition>) {
            describe_error(out, worded(nullptr), shown_at);
        }
        return out.str();
    }

    /// `lexing` is null for a grammar that has stopped the build.
    [[nodiscard]] AUGUR_DETAIL_COLD worded_error worded(const automaton_view* lexing) const {
        return word_error(*this, bits_of(expected).words, static_terminal_names<Definition>(), lexing);
    }

    /// Adds to the name of an expected terminal that looks like what was found. `kept` holds the new words.
    AUGUR_DETAIL_COLD void tell_apart(worded_error& words, writer& kept) const {
        using alike = look_alikes<Definition>;
        const bool is_token = facts_.found < terminal_count<Definition>;
        const int mode = is_token ? alike::mode(facts_.found) : facts_.mode;
        writer quoted;
        quoted.quoted(text());
        ints changed; // the index of a name, and where its new words begin and end
        bool other_mode = false;
        for (int terminal = 1; terminal < terminal_count<Definition> && kind != parse_error_kind::unexpected_end;
             ++terminal) {
            const std::string_view name = terminal_names_of<Definition>[terminal];
            const int index = words.expected.view().find(name);
            if (index < 0 || !bits_of(expected).has(terminal)) continue;
            if (name != quoted.view() && !(is_token && name == terminal_names_of<Definition>[facts_.found])) continue;
            const int start = kept.chars.size;
            alike::write_difference(kept << name, terminal, mode);
            changed.append({index, start, kept.chars.size});
            other_mode = other_mode || alike::mode(terminal) != mode;
        }
        const auto names_end = static_cast<std::size_t>(kept.chars.size);
        if (other_mode) alike::write_mode(kept, mode);
        words.where = kept.view().substr(names_end);
        for (int i = 0; i < changed.size; i += 3)
            words.expected[changed[i]] = {kept.chars.data + changed[i + 1],
                                          static_cast<std::size_t>(changed[i + 2] - changed[i + 1])};
    }

    static constexpr int rule_count = count_final_rules<Definition>();

    fixed_bits<rule_count> pending_; ///< the rules that the parser could have gone on with
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
