// Finds where the longest sentence ends that begins at an offset. It runs no action.
#pragma once

#include <augur/lexer/long_scans.hpp>
#include <augur/parser/match_memory.hpp>
#include <augur/parser/whole_parse.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct sentence_end {
    std::size_t offset = 0;
    bool needs_guards = false; ///< whether it is complete only once those at its end have held
};

/// An attempt must get to its end for the memory to learn from it, so its stack has no limit.
template <class Definition>
struct attempt_tables : validation_tables<Definition> {
    static constexpr std::size_t capacity = 1U << 30U;
    static constexpr std::size_t most_room = ~std::size_t{0};
    static constexpr bool grows = true;
    static constexpr bool uses_heap = true;
    static constexpr bool is_walked = true;
    static constexpr std::size_t in_place = 64 + validation_tables<Definition>::longest + copy_chunk;
};

/// What is kept from one match to the next.
template <class Definition>
struct search_memory {
    match_memory<attempt_tables<Definition>> attempts;
    long_scans<Definition> scans;
    [[no_unique_address]] std::conditional_t<validation_tables<Definition>::guarded,
                                             saved_findings<place_in<Definition>>, unused<>> findings;
};

/// Lends what guards have found to a machine.
template <class Tables, class Definition>
class findings_loan {
public:
    constexpr findings_loan(machine<Tables>& parser, search_memory<Definition>& memory)
        : parser_(parser), memory_(memory) {
        if constexpr (Tables::guarded) {
            parser.guards.searches = true;
            parser.guards.findings.restore(memory.findings);
        }
    }

    /// The search goes on at `offset`.
    constexpr void end([[maybe_unused]] std::size_t offset) {
        if constexpr (Tables::guarded) parser_.guards.findings.save(memory_.findings, offset);
    }

private:
    machine<Tables>& parser_;
    search_memory<Definition>& memory_;
};

template <class Definition>
class match_finder {
public:
    constexpr match_finder(std::string_view text, search_memory<Definition>& memory, const scan_caller* caller)
        : source_{scanning_lexer<Definition>(text), &memory.scans}, parser_(stack_.room()), memory_(memory.attempts),
          sink_{{}, caller}, loan_(parser_, memory) {
        parser_.open_ended = true;
        if constexpr (lexer_tables<Definition>::shape.asks) source_.caller = caller;
    }

    /// Gives `offset` itself if no sentence begins there.
    constexpr sentence_end longest(int start, std::size_t offset) {
        best_ = {offset};
        memory_.forget_before(offset);
        parser_.start(start);
        source_.go_to({offset});
        if constexpr (tables::guarded) {
            parser_.guards.steps = 0;
            parser_.guards.findings.horizon = offset;
        }
        bool going = step(offset);
        for (std::size_t tokens = 1; going; ++tokens) {
            const bool noted = tokens >= short_attempt || memory_.may_know(source_.offset());
            going = (!noted || pass_what_is_known(tokens >= short_attempt)) && step(no_offset);
        }
        memory_.fail();
        return best_;
    }

    /// Hands back what it has learnt about the text from `offset` on.
    constexpr void finish(std::size_t offset) { loan_.end(offset); }

private:
    using tables = attempt_tables<Definition>;
    using memory_type = match_memory<tables>;

    /// The tokens that are parsed before anything is kept.
    static constexpr std::size_t short_attempt = 16;
    static constexpr std::size_t no_offset = ~std::size_t{0};
    /// The most symbols that one token can put on the stack.
    static constexpr std::size_t most_pushed =
        std::size_t{tables::longest} * (tables::decides || tables::guarded ? tables::first_mark : 1);

    /// Stops the machine after each token, and at a known mistake.
    struct stepping_sink : sink_defaults {
        const scan_caller* its_caller;
        bool shifted = false;

        [[nodiscard]] constexpr const scan_caller* caller() const { return its_caller; }
        constexpr bool shift(const lexeme& /*token*/) {
            shifted = true;
            return false;
        }
        static constexpr bool mark(int index, const lexeme& /*next*/) {
            return index >= 2 * tables::marks || index % larger(tables::marks, 1) >= tables::heights;
        }
    };

    /// Lets the machine pass guards, and then has it wait for a token.
    struct guards_only : source_defaults {
        static constexpr bool partial = true;
        static constexpr bool wraps_lexer = true;
        const searching_lexer<Definition>* source;

        [[nodiscard]] constexpr const searching_lexer<Definition>& ahead() const { return *source; }
        [[nodiscard]] constexpr lexeme next(const auto&... /*expected*/) const {
            return {lexer_tables<Definition>::starved, source->offset()};
        }
    };

    /// Returns false if the attempt is known to fail.
    AUGUR_DETAIL_APART constexpr bool pass_what_is_known(bool each_token_noted) {
        for (std::size_t unchanged =
                 each_token_noted && parser_.stack().size > most_pushed ? parser_.stack().size - most_pushed : 0;
             ;) {
            const std::size_t base = memory_.note(parser_.stack(), unchanged, source_.place());
            may_end_ = base == 0;
            const auto* const known = base == 0 ? nullptr : memory_.recall(parser_.stack(), base, source_.place());
            if (known == nullptr || known->is == memory_type::fate::failed) return known == nullptr;
            while (parser_.stack().size > base) parser_.drop();
            parser_.symbols().push(memory_.rest_of(*known));
            source_.go_to(memory_type::end_of(*known, source_.place()));
            unchanged = base;
        }
    }

    /// Takes the next token, which must begin at `offset` if that is one. Returns false if it cannot.
    AUGUR_DETAIL_INLINE constexpr bool step(std::size_t offset) {
        if (std::exchange(may_end_, true)) note_end(false);
        if constexpr (tables::guarded) {
            guards_only none{{}, &source_};
            parser_.guards.settled = false;
            if (parser_.run(none, sink_) != halt::starved) return false;
            note_end(true);
        }
        typename tables::terminal_bits wanted;
        if constexpr (tables::takes_expected || tables::soft)
            add_first_of_stack(tables(), parser_.searchable_stack(), wanted);
        if constexpr (tables::guarded) wanted.remove(tables::guards::all);
        if constexpr (tables::decides) note_ends_ahead(offset);
        parser_.current = read_softly(tables(), source_, wanted);
        if (offset != no_offset && parser_.current.offset != offset) return false;
        parser_.holding = true;
        sink_.shifted = false;
        parser_.run(source_, sink_);
        return sink_.shifted;
    }

    AUGUR_DETAIL_INLINE constexpr void note_end(bool after_guards) {
        const auto passes = [](int symbol) { return memory_type::passes(static_cast<unsigned>(symbol), false); };
        auto stack = parser_.searchable_stack();
        while (passes(stack.take(tables::first_mark, passes))) {}
        if (stack.size == 0 && source_.offset() > best_.offset) best_ = {source_.offset(), after_guards};
    }

    /// A decision goes by tokens that may lie past the end of a sentence.
    constexpr void note_ends_ahead(std::size_t offset) {
        searching_lexer<Definition> copy = source_;
        int tokens[8]{};
        for (int count = 1; count < tables::tokens_ahead; ++count) {
            const lexeme token = read_after(tables(), copy, parser_.searchable_stack(), {tokens, count - 1});
            if (token.terminal == end_of_input || token.terminal >= tables::terminals ||
                (count == 1 && offset != no_offset && token.offset != offset))
                return;
            tokens[count - 1] = token.terminal;
            if (reach_softly(tables::view(), parser_.searchable_stack(), tokens, count + 1) > count &&
                copy.offset() > best_.offset)
                best_ = {copy.offset()};
        }
    }

    searching_lexer<Definition> source_;
    own_stack<tables> stack_;
    machine<tables> parser_;
    memory_type& memory_;
    stepping_sink sink_;
    findings_loan<tables, Definition> loan_;
    sentence_end best_;
    bool may_end_ = true;
};

/// Reads one match again, in the whole text, so that guards and tokens see what they saw before.
template <class Definition>
struct match_lexer : scanning_lexer<Definition> {
    using plain = scanning_lexer<Definition>;
    static constexpr bool knows_last_token = false;
    static constexpr bool wraps_lexer = true;

    sentence_end last;
    std::size_t text_size;

    constexpr plain& inner() { return *this; }
    [[nodiscard]] constexpr const plain& ahead() const { return *this; }
    [[nodiscard]] constexpr bool is_cut_off() const { return this->offset() >= last.offset && !last.needs_guards; }

    AUGUR_DETAIL_INLINE constexpr lexeme next(const auto&... expected) {
        if (this->offset() < last.offset || last.offset == text_size) return plain::next(expected...);
        return {end_of_input, last.offset, this->end() - (text_size - last.offset)};
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
