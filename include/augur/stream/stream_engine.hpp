// Runs the machine over text that arrives in pieces.
#pragma once

#include <augur/parser/whole_parse.hpp>
#include <augur/stream/stream_buffer.hpp>
#include <augur/values/start_value.hpp>

namespace augur {

/// What `feed_one` did with a piece.
struct stream_progress {
    std::size_t used = 0;  ///< the bytes of the piece that the stream took
    bool complete = false; ///< whether a document ended with the last of them
    bool failed = false;   ///< whether there is an error, which `finish` gives
};

/// The limits of a stream.
struct stream_options {
    /// The longest token in bytes. It also bounds the text that a rewritten rule or a decision holds back.
    std::size_t max_token_size = std::size_t{16} << 20U;
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// What a stream does with its matches.
template <class G, class Context, bool Values>
struct stream_consumer {
    using tables = validation_tables<owner_of<G>>;
    using value = void;

    stream_consumer(Context& /*context*/, text_window& /*window*/, first_refusal& /*listener*/) {}

    silent_sink sink;

    static no_value take() { return {}; }
    static std::size_t needs_from(std::size_t offset) { return offset; }
    static void rebase(const text_window& /*window*/) {}
};

template <class G, class Context>
struct stream_consumer<G, Context, true> {
    using sink_type = value_sink<values_of_grammar<owner_of<G>, Context, true>>;
    using tables = typename sink_type::tables;
    using value = value_of<G, Context, true>;

    /// Only in a rewritten grammar can a token's marks wait for the next token.
    static constexpr bool keeps_last = needs_rewriting<definition_of<G>>();

    stream_consumer(Context& context, text_window& window, first_refusal& listener)
        : sink(context, &window, listener, rooms) {}

    typename sink_type::rooms rooms;
    sink_type sink;

    auto take() { return sink.template take<start_node<G>>(); }
    [[nodiscard]] std::size_t needs_from(std::size_t offset) {
        return sink.needs_from(keeps_last && sink.last.size > 0 ? smaller(offset, sink.last.offset) : offset);
    }

    void rebase(const text_window& window) {
        if (keeps_last && sink.last.size > 0) sink.last.data = window.text(sink.last.offset, 0).data();
    }
};

template <class G, class Context, bool Values>
class stream_engine {
public:
    using definition = definition_of<G>;
    using consumer = stream_consumer<G, Context, Values>;

    stream_engine(Context& context, const stream_options& options)
        : consumer_(context, buffer_.window, listener_), events_(consumer_.sink, listener_), parser_(stack_.room()) {
        lexer_.input.longest_token = options.max_token_size;
        parser_.start(start_of<G>);
        if constexpr (lexer_tables<definition>::shape.asks) lexer_.caller = events_.caller();
    }

    /// Parses as far as the text allows. If `Many`, `deliver` gets each value of a series of sentences.
    template <bool Many>
    bool feed(std::string_view piece, bool last, auto&& deliver) {
        constexpr std::size_t slice_size = std::size_t{32} << 10U; // stays in the cache, and bounds the buffer
        for (std::size_t i = 0; i < piece.size() && head_.size() < 4; ++i) head_ += piece[i];
        if (error_ && !definition::options.grammar.bytes)
            access::facts(*error_).wide_encoding = wide_encoding_of(head_);
        do {
            if (error_ || lexer_.input.ended) break;
            const std::string_view part = piece.substr(0, slice_size);
            piece.remove_prefix(part.size());
            lexer_.input.ended = last && piece.empty();
            if (take_in(part)) run<Many>(deliver);
        } while (!piece.empty());
        return !error_;
    }

    /// How many bytes can be fed before a sentence can end, at the least.
    [[nodiscard]] std::size_t next_step() const {
        if constexpr (counts)
            if (lexer_.due_at() != lexer_.never && lexer_.due_at() > buffer_.end())
                return lexer_.due_at() - buffer_.end();
        return 1;
    }

    [[nodiscard]] const std::optional<basic_error<definition>>& error() const { return error_; }

private:
    using tables = typename consumer::tables;

    using lexing = lexer_tables<definition>;

    static constexpr bool counts = lexing::shape.counts;

    [[nodiscard]] std::size_t needed_from() {
        std::size_t offset = lexer_.start_of_failure_before(parser_.holding || failing_ ? parser_.current.offset : at_);
        if constexpr (counts) offset = lexer_.needs_from(offset);
        if constexpr (tables::guarded) {
            const auto& failure = parser_.guards.failure;
            if (failure.any && failure.offset > offset) offset = smaller(offset, failure.before.offset);
        }
        return consumer_.needs_from(events_.needs_from(offset));
    }

    bool has_enough() {
        if constexpr (counts)
            if (lexer_.due_at() != lexer_.never) return buffer_.end() >= lexer_.due_at();
        return lexer_.input.asking || gate_.is_open(buffer_) || buffer_.end() - at_ > lexer_.input.longest_token;
    }

    /// Returns whether the parser can get further.
    bool take_in(std::string_view part) {
        buffer_.refill(larger(needed_from(), buffer_.start() + look_back) - look_back, part);
        if (!begun_) {
            begun_ = buffer_.begin(!lexer_.input.ended);
            at_ = buffer_.start();
        }
        if (!begun_ || (!lexer_.input.ended && !has_enough())) return false;
        lexer_.attach(buffer_.text(), buffer_.start(), at_);
        if (parser_.holding || failing_) parser_.current.data = buffer_.window.text(parser_.current.offset, 0).data();
        events_.rebase(buffer_.window);
        consumer_.rebase(buffer_.window);
        return true;
    }

    template <bool Many>
    void run(auto& deliver) {
        if (failing_) return fail(halt::rejected);
        parser_.open_ended = Many;
        for (;;) {
            if (Many && between_ && !begin_sentence()) break;
            const halt outcome = run_machine();
            at_ = lexer_.offset();
            const bool ended =
                outcome == halt::accepted ||
                (Many && parser_.complete() &&
                 (outcome == halt::starved || (outcome == halt::rejected && parser_.current.offset > first_)));
            if (!ended && outcome == halt::starved) break;
            if (!ended) return fail(outcome);
            deliver(consumer_.take());
            if (!Many) return;
            parser_.start(start_of<G>);
            events_.restart();
            parser_.holding = false;
            trailing_ = lexing::contextual && outcome == halt::starved;
            if (outcome != halt::starved) pass_token_on();
            between_ = true;
        }
        at_ = lexer_.offset();
        if (lexer_.input.ended) return;
        gate_.close(lexer_.root(), at_, buffer_, lexer_.input.candidates);
        if (buffer_.end() - needed_from() <= 3 * lexer_.input.longest_token + 4 + (counts ? 4096 : 0)) return;
        error_.emplace(error_at(parse_error_kind::too_long, buffer_.window.place(needed_from(), 0)));
        note_limit(*error_, limit_kind::token, lexer_.input.longest_token);
    }

    AUGUR_DETAIL_APART halt run_machine() {
        if constexpr (runs_tuned<tables, decltype(lexer_), decltype(events_)>())
            return run_in_turns(parser_, lexer_, events_);
        else return parser_.run(lexer_, events_);
    }

    /// Guards must see the current token too.
    void read_again() {
        lexer_.go_to(parser_.guards.before_token);
        parser_.holding = parser_.guards.settled = false;
    }

    /// The current token has ended a sentence. The next one expects other terminals, and so may read it as another.
    void pass_token_on() {
        const lexeme& token = parser_.current;
        parser_.holding = !(tables::takes_expected && token.terminal == lexing::invalid &&
                            lexer_.trouble == lexical_trouble::no_match);
        if constexpr (tables::guarded) {
            if (parser_.holding) read_again();
            parser_.guards.settled = false;
        } else if constexpr (decltype(lexer_)::keeps_place) {
            if (token.terminal >= lexing::invalid || token.size == 0 || !lexer_.can_go_back()) return;
            lexer_.go_to(lexer_.input.before);
            parser_.holding = false;
        }
    }

    /// Passes what is skipped after a sentence that has ended with its piece. Returns false if more of that may come.
    bool pass_trailing_skips() {
        if constexpr (tables::guarded) parser_.guards.before_token = lexer_.place();
        typename tables::terminal_bits only_end;
        only_end.add(end_of_input);
        parser_.current = lexer_.next(only_end);
        trailing_ = parser_.current.terminal == lexing::starved;
        if (!trailing_) pass_token_on();
        return !trailing_;
    }

    /// Returns false if there is no further sentence, for now or for good.
    bool begin_sentence() {
        if constexpr (lexing::contextual)
            if (trailing_ && !pass_trailing_skips()) return false;
        if constexpr (tables::guarded) parser_.guards.before_token = lexer_.place();
        if (!parser_.holding) parser_.current = read_after(tables(), lexer_, parser_.stack(), {}, guards_are::open);
        parser_.holding = parser_.current.terminal != lexing::starved;
        between_ = !parser_.holding || parser_.current.terminal == end_of_input;
        first_ = parser_.current.offset;
        if constexpr (tables::guarded) {
            read_again();
        } else if constexpr (lexing::shape.token_ways) { // the machine must see all the tokens there
            if (std::exchange(parser_.holding, false)) lexer_.go_to(lexer_.input.before);
        }
        return !between_;
    }

    /// A message shows the whole of an unknown word, so the error waits until that has ended.
    AUGUR_DETAIL_COLD void fail(halt outcome) {
        if (listener_.heard) error_ = refusal_error<definition>(*listener_.heard, buffer_.window);
        else
            error_ =
                for_users(syntax_error(outcome, parser_, parser_.stack(), lexer_, events_, {buffer_.window, head_}));
        failing_ = lexer_.more() && error_->kind == parse_error_kind::no_token &&
                   error_->offset + error_->size == buffer_.end() && is_word_byte(buffer_.text().back());
        const bool unfinished =
            access::facts(*error_).unfinished && buffer_.end() - error_->offset <= lexer_.input.longest_token;
        failing_ = failing_ || unfinished;
        gate_ = {};
        if (unfinished) gate_.wait_a_while(error_->offset, buffer_);
        if (failing_) error_.reset();
    }

    stream_buffer<definition> buffer_;
    token_gate<definition> gate_;
    text_lexer<definition, true> lexer_;
    first_refusal listener_;
    consumer consumer_;
    event_ordering<tables, decltype(consumer_.sink), first_refusal> events_;
    own_stack<tables> stack_;
    machine<tables> parser_;
    std::optional<basic_error<definition>> error_;
    deferred<std::string, G> head_;
    std::size_t at_ = 0;
    std::size_t first_ = 0; ///< the offset of the current sentence
    bool begun_ = false;
    bool between_ = true;
    bool trailing_ = false; ///< whether skips may yet follow the last sentence
    bool failing_ = false;
};

/// Stands in for the engine of a grammar that has already stopped the build.
template <class G, class Value>
struct no_stream_engine {
    struct consumer {
        using value = Value;
    };

    no_stream_engine(auto& /*context*/, const stream_options& /*options*/) {}

    template <bool Many>
    static bool feed(std::string_view /*piece*/, bool /*last*/, auto&& /*deliver*/) {
        return false;
    }

    static std::size_t next_step() { return 1; }
    static std::optional<basic_error<definition_of<G>>> error() { return basic_error<definition_of<G>>(); }
};

/// A grammar without any action whose values cannot be deduced, such as a plain recursive one, is only validated.
template <class G, class Context, bool Values>
constexpr auto choose_stream_engine() {
    if constexpr (!has_parser<G>)
        return mp::mp_identity<no_stream_engine<G, std::conditional_t<Values, value_of<G, Context, true>, void>>>();
    else if constexpr (!Values) return mp::mp_identity<stream_engine<G, Context, false>>();
    else {
        using model = value_model<definition_of<G>, Context, true>;
        constexpr bool plain = [] {
            for (const int flags : model::declarations::all)
                if (flags != 0) return false;
            return true;
        }();
        if constexpr (plain && value_steps<model>::faulty >= 0)
            return mp::mp_identity<stream_engine<G, Context, false>>();
        else if constexpr (has_values<G, Context, true>) return mp::mp_identity<stream_engine<G, Context, true>>();
        else return mp::mp_identity<no_stream_engine<G, value_of<G, Context, true>>>();
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
