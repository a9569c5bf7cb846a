// Parsing input that comes in pieces.
#pragma once

#include <augur/calls/parse.hpp>
#include <augur/stream/stream_engine.hpp>
#include <augur/support/byte_range.hpp>

#include <string>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Input>
concept input_stream = requires(Input& input, char* to) {
    input.read(to, 1);
    input.gcount();
    input.rdbuf()->in_avail();
    input.peek();
};

/// Gives `use` what `input` has, as it comes, until the end or until `use` returns false.
void read_pieces(input_stream auto& input, auto use) {
    constexpr long most = 1L << 16;
    deferred<std::string, decltype(use)> piece(most, '\0');
    while (input.peek() != std::char_traits<char>::eof()) {
        const auto ready = input.rdbuf()->in_avail();
        input.read(piece.data(), ready > 0 && ready < most ? ready : most);
        if (!use(std::string_view(piece.data(), static_cast<std::size_t>(input.gcount())))) return;
    }
}

/// Holds an engine, whose parts point at each other, in one place however the stream is moved.
template <class Context, class Engine>
class stream_base {
public:
    /// A stream without a context.
    explicit stream_base(const stream_options& options = {})
        requires std::is_same_v<Context, no_context>
        : stream_base(the_absent_context, options) {}

    /// A stream whose actions get `context`, which must outlive it.
    explicit stream_base(Context& context, const stream_options& options = {})
        : engine_(new engine(context, options)) {}

    stream_base(stream_base&& other) noexcept : engine_(std::exchange(other.engine_, nullptr)) {}

    stream_base& operator=(stream_base&& other) noexcept {
        std::swap(engine_, other.engine_);
        return *this;
    }

    ~stream_base() { delete engine_; }

protected:
    using engine = Engine;
    using value = typename engine::consumer::value;

    engine& state() { return *engine_; }

private:
    static inline no_context the_absent_context;
    engine* engine_;
};

template <class G, class Context, class Engine>
class single_stream : public stream_base<Context, Engine> {
public:
    using stream_base<Context, Engine>::stream_base;
    using value_type = typename stream_base<Context, Engine>::value;

    /// Parses the next piece, which may be cut anywhere and need not outlive the call. Returns false once there is an
    /// error.
    bool feed(std::string_view piece) {
        return this->state().template feed<false>(piece, false, [](auto&& /*value*/) {});
    }

    /// `feed` of bytes.
    template <byte_range Bytes>
    bool feed(const Bytes& piece) {
        return feed(as_characters(piece).view());
    }

    /// Feeds all that a `std::istream` has. Whether reading failed is for the caller to ask the stream.
    bool feed_from(input_stream auto& input) {
        bool sound = feed({});
        if (sound) read_pieces(input, [&](std::string_view piece) { return sound = feed(piece); });
        return sound;
    }

    /// Ends the input, and gives what `parse` would for the whole text. The value can be taken once: a later call
    /// gives an error.
    parse_result<G, value_type> finish() {
        std::optional<stored<value_type>> found;
        if (!this->state().template feed<false>({}, true,
                                                [&](stored<value_type>&& last) { found.emplace(std::move(last)); }))
            return *this->state().error();
        if (found) return parse_result<G, value_type>(std::in_place, std::move(*found));
        return parse_error<G>(error_saying("the stream has already finished"));
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::inline AUGUR_DETAIL_BUILD {

/// The same parse as `parse`, over input that comes in pieces. A token without an action yields a `std::string`.
template <grammar_type G, detail::context_type Context = detail::no_context>
class stream : public detail::single_stream<G, Context,
                                            typename decltype(detail::choose_stream_engine<G, Context, true>())::type> {
public:
    using stream::single_stream::single_stream;
};

/// The same parse as `validate`, over input that comes in pieces.
template <grammar_type G>
class validating_stream : public detail::single_stream<
                              G, detail::no_context,
                              typename decltype(detail::choose_stream_engine<G, detail::no_context, false>())::type> {
public:
    using validating_stream::single_stream::single_stream;
};

/// Parses one sentence after another, such as the lines of JSON Lines. Each is as long as it can be.
template <grammar_type G, detail::context_type Context = detail::no_context>
class document_stream
    : public detail::stream_base<Context, typename decltype(detail::choose_stream_engine<G, Context, true>())::type> {
public:
    using document_stream::stream_base::stream_base;

    /// The type of a document's value.
    using value_type = typename document_stream::stream_base::value;

    /// Parses the next piece, and calls `on_document` with the value of each sentence that ends in it, or with
    /// nothing if there is no value. Returns false once there is an error.
    template <class Handler>
        requires std::invocable<Handler&, value_type> || (std::is_void_v<value_type> && std::invocable<Handler&>)
    bool feed(std::string_view piece, Handler&& on_document) {
        return this->state().template feed<true>(piece, false, passing_to(on_document));
    }

    /// `feed` of bytes.
    template <detail::byte_range Bytes, class Handler>
        requires std::invocable<Handler&, value_type> || (std::is_void_v<value_type> && std::invocable<Handler&>)
    bool feed(const Bytes& piece, Handler&& on_document) {
        return feed(detail::as_characters(piece).view(), on_document);
    }

    /// Feeds all that a `std::istream` has.
    bool feed_from(detail::input_stream auto& input, auto&& on_document) {
        bool sound = feed({}, on_document);
        if (sound) detail::read_pieces(input, [&](std::string_view piece) { return sound = feed(piece, on_document); });
        return sound;
    }

    /// `feed`, but it stops as soon as a document is complete, so that the rest of the piece can go elsewhere. If only
    /// the next token shows that a document has ended, the stream takes that too.
    template <class Piece, class Handler>
        requires(std::convertible_to<const Piece&, std::string_view> || detail::byte_range<Piece>)
    stream_progress feed_one(const Piece& piece, Handler&& on_document) {
        if constexpr (detail::byte_range<Piece>) {
            return feed_one(detail::as_characters(piece).view(), on_document);
        } else {
            const std::string_view text = piece;
            stream_progress done;
            const auto deliver = [&](detail::stored<value_type>&& document) {
                done.complete = true;
                passing_to(on_document)(std::move(document));
            };
            while (done.used < text.size() && !done.complete && !done.failed) {
                const std::string_view part = text.substr(done.used, this->state().next_step());
                done.used += part.size();
                done.failed = !this->state().template feed<true>(part, false, deliver);
            }
            return done;
        }
    }

    /// Ends the input, which may complete one more sentence.
    template <class Handler>
        requires std::invocable<Handler&, value_type> || (std::is_void_v<value_type> && std::invocable<Handler&>)
    parse_result<G> finish(Handler&& on_document) {
        if (!this->state().template feed<true>({}, true, passing_to(on_document))) return *this->state().error();
        return parse_result<G>(std::in_place);
    }

private:
    static auto passing_to(auto& on_document) {
        return [&]([[maybe_unused]] detail::stored<value_type>&& document) {
            if constexpr (std::is_void_v<value_type>) on_document();
            else on_document(std::move(document));
        };
    }
};

} // namespace augur::inline AUGUR_DETAIL_BUILD
