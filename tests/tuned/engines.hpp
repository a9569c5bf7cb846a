// Holds the tuned machine, also in streams that are cut anywhere and with recovery, against the plain machine.
#pragma once

#include "harness/testing.hpp"
#include "harness/toy_parser.hpp"

#include <array>

namespace testing {

template <class Value>
void note(std::string& log, const Value& value) {
    const auto each = [&](const auto&... parts) { (note(log, parts), ...); };
    log += '(';
    if constexpr (std::is_arithmetic_v<Value>) log += std::to_string(value);
    else if constexpr (std::is_null_pointer_v<Value>) log += "null";
    else if constexpr (std::is_convertible_v<Value, std::string_view>) log += value;
    else if constexpr (requires { value.has_value(); }) value ? each(*value) : each();
    else if constexpr (requires { value.index(); }) std::visit(each, value);
    else if constexpr (requires { value.begin(); }) std::for_each(value.begin(), value.end(), each);
    else if constexpr (requires { std::tuple_size<Value>::value; }) std::apply(each, value);
    log += ')';
}

/// A base of rules whose actions note that they ran, where, and with what values.
template <int Rule>
struct noted {
    static void action(std::string& log, augur::text_place place, auto&&... values) {
        for (const std::size_t number : {std::size_t{Rule}, place.offset, place.size, place.line, place.column})
            note(log, number);
        (note(log, values), ...);
        log += ' ';
    }
};

/// The same without the place, which leaves the machines more ways to be quick.
template <int Rule>
struct noted_nowhere {
    template <class... Values>
    static void action(std::string& log, Values&&... values) {
        note(log, Rule);
        (note(log, values), ...);
    }
};

/// Whether it is a token depends on all the actions so far.
struct fickle_word : augur::scanned_token<"[a-z]+"> {
    static std::size_t scan(std::string& log, std::string_view text) {
        const std::size_t size = text.find_first_not_of("abc");
        if (size == std::string_view::npos) return augur::no_token_end;
        return size > 0 && log.size() % 8 != 0 ? size : augur::no_token_here;
    }
};

/// `parse_recovering` by the plain machine alone, which a sink gets that gains nothing by code.
template <class G>
struct untuned_sink : augur::detail::value_sink<augur::detail::values_of_grammar<G, std::string>,
                                                augur::detail::error_log<augur::detail::definition_of<G>>, true> {
    static constexpr bool gains_by_code = false;

    using untuned_sink::value_sink::value_sink;
};

template <class G>
auto recover_plainly(std::string_view text, std::string& log) {
    using namespace augur::detail;
    error_log<definition_of<G>> errors(text, {});
    text_window window = errors.window;
    typename untuned_sink<G>::rooms rooms;
    untuned_sink<G> sink(log, &window, errors, rooms);
    recovering_parser<typename untuned_sink<G>::tables, untuned_sink<G>>(errors, sink).run(start_of<G>);
    return errors.errors;
}

template <class G>
void check_recovery(std::string_view whole) {
    INFO(whole);
    const exact_text text(whole);
    std::string log;
    std::string right_log;
    const auto errors = augur::parse_recovering<G>(text, log).errors;
    const auto right = recover_plainly<G>(text, right_log);
    REQUIRE((errors == right));
    for (std::size_t at = 0; at < errors.size(); ++at) REQUIRE(errors[at].message() == right[at].message());
    REQUIRE(log == right_log);
    log.clear();
    REQUIRE(errors.empty() == augur::parse<G>(text, log).has_value());
}

/// Gives `feed` the text in pieces of up to `longest` bytes.
inline void cut_up(std::string_view rest, std::size_t longest, dice& source, auto feed) {
    while (!rest.empty()) {
        const exact_text piece(rest.substr(0, 1 + source.roll(longest)));
        feed(std::string_view(piece));
        rest.remove_prefix(piece.bytes.size());
    }
}

/// What a `document_stream` makes of a text, with a `.` after each document.
template <class G>
std::string documents_in(std::string_view text, std::size_t longest, dice& source) {
    std::string log;
    std::size_t count = 0;
    const auto deliver = [&](auto&&... /*value*/) {
        REQUIRE(++count <= 2 * text.size() + 1); // a token of the layout can be empty
        log += '.';
    };
    augur::document_stream<G, std::string> pieces(log);
    cut_up(text, longest, source, [&](std::string_view piece) { pieces.feed(piece, deliver); });
    const auto end = pieces.finish(deliver);
    return end ? log : log + outcome(end);
}

/// Returns whether the text is accepted. Each call has code of its own, which is slow to compile, so not all grammars
/// try all calls.
template <class G, bool Prefix = false>
bool check_engines(std::string_view whole) {
    INFO(whole);
    const exact_text text(whole);
    static std::vector<augur::stack_symbol<G>> room(100'000);
    const augur::caller_stack<G> stack(room.data(), room.size());
    std::string log;
    std::string right_log;
    const auto result = augur::parse<G>(text, log);
    REQUIRE((result == parse_plainly<G>(text, right_log)));
    REQUIRE(log == right_log);
    if constexpr (!augur::detail::lexer_tables<augur::detail::definition_of<G>>::shape.asks)
        REQUIRE((augur::validate<G>(text) == augur::validate<G>(text, stack)));
    if constexpr (Prefix) {
        std::string prefix_log;
        const auto prefix = augur::parse_prefix<G>(text, prefix_log);
        REQUIRE((prefix ? prefix->end <= whole.size() : !result && prefix.error().offset == result.error().offset));
        REQUIRE((!result || prefix_log == right_log));
    }
    dice source(whole.size());
    const std::string documents = documents_in<G>(whole, 1, source); // the tuned machine takes no turn for a byte
    REQUIRE(documents_in<G>(whole, 50, source) == documents);
    REQUIRE((!result || documents.empty() || documents == right_log + '.'));
    for (const std::size_t longest : {std::size_t{1}, std::size_t{20}, std::size_t{500}}) {
        std::string cut_log;
        augur::stream<G, std::string> pieces(cut_log);
        cut_up(whole, longest, source, [&](std::string_view piece) { pieces.feed(piece); });
        const auto cut = pieces.finish();
        REQUIRE(outcome(cut) == outcome(result));
        REQUIRE((cut || cut.error().expected == result.error().expected));
        REQUIRE(cut_log == right_log);
    }
    return result.has_value();
}

/// On a stack of the caller's, the room runs out at the same place.
template <class G>
void check_small_stacks(std::string_view text) {
    INFO(text);
    for (std::size_t size = 2; size < 120; ++size) {
        std::vector<augur::stack_symbol<G>> room(size);
        std::string log;
        std::string right_log;
        REQUIRE((augur::parse<G>(text, log, {room.data(), size}) == parse_plainly<G>(text, right_log, size)));
        REQUIRE(log == right_log);
    }
}

/// `G` is the grammar that `seed` draws, with other tokens for its letters. Each example has choices between `|`. If
/// `Twin` is another grammar, it has the same sentences, and they are all UTF-8.
template <class G, bool Recovering, class Twin = G>
void check_tuned(std::uint64_t seed, const std::array<std::string_view, letter_count + 1>& examples) {
    dice source(seed);
    const bnf plain(random_grammar(source));
    const auto pick = [&](std::string_view choices) {
        for (auto left = source.roll(std::ranges::count(choices, '|') + 1); left > 0; --left)
            choices.remove_prefix(choices.find('|') + 1);
        return choices.substr(0, choices.find('|'));
    };
    std::string letters;
    for (const std::string_view each : examples) letters += each;
    for (int turn = 0; turn < 1500; ++turn) {
        std::string text(turn % 50 == 0 ? "\xEF\xBB\xBF" : "");
        std::string sentence = random_input(plain, source);
        if (turn % 4 == 1) sentence.resize(source.roll(sentence.size() + 1));
        for (const char letter : sentence)
            (text += pick(examples.back())) += pick(examples.at(static_cast<std::size_t>(letter - 'a')));
        if (turn % 4 != 1) text += pick(examples.back());
        if (turn % 3 == 0) text = source.damage(text, letters);
        const bool accepted = check_engines<G, !Recovering>(text);
        if constexpr (Recovering) check_recovery<G>(text);
        if constexpr (!std::is_same_v<G, Twin>) {
            INFO(text);
            REQUIRE(augur::validate<Twin>(text).has_value() == accepted);
            REQUIRE((!accepted || text.find('\xFF') == std::string::npos));
        }
    }
}

} // namespace testing
