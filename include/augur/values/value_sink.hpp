// The sink that runs actions. It finds the reduction of each mark, its place, and what recovery has left of it.
#pragma once

#include <augur/support/digits.hpp>
#include <augur/values/context_scan.hpp>
#include <augur/values/value_maker.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Model, class Listener, bool Recovering = false>
class value_sink : public value_maker<Model, Listener, Recovering> {
    using maker = value_maker<Model, Listener, Recovering>;
    using maker::healths_, maker::listener_, maker::site_, maker::text_starts_, maker::window_;

public:
    using maker::keeps_text, maker::last;
    using typename maker::rooms;

    AUGUR_DETAIL_INLINE constexpr value_sink(typename Model::context& context, text_window* window, Listener& listener,
                                             rooms& room)
        : maker(context, window, listener, room), scanner_(context) {}

    [[nodiscard]] constexpr const scan_caller* caller() const { return &scanner_; }

    /// Whether an offset is the index of one of the user's own tokens.
    bool counts_tokens = false;

    /// Lines are counted along the way only if an action may ask, or the text will be gone by the time of an error.
    static constexpr bool counts_lines =
        Model::transient || int_span{value_steps<Model>::takes_place, Model::reduction_count}.has(1);

    AUGUR_DETAIL_INLINE constexpr bool shift(const lexeme& token) {
        last = token;
        if constexpr (Recovering)
            if (token.missing) healths_.troubled = true;
        return true;
    }

    AUGUR_DETAIL_INLINE constexpr bool mark(int index, const lexeme& next) {
        if constexpr (mark_count == 0) return true;
        else if constexpr (mark_count > 64) return dispatch_apart(index, next.offset);
        else return dispatch<0, mark_count>(index, next.offset);
    }

    template <int Index>
    AUGUR_DETAIL_INLINE constexpr bool mark(const lexeme& next) {
        constexpr int reduction = mark::index_of(marks.at[common + Index]);
        if constexpr (is_light<reduction>()) return reduce_here<reduction>(next.offset);
        else return reduce<reduction>(next.offset);
    }

    static constexpr bool places_empty_matches = places_empties_in<Model>();
    using inlines_marks = void;

    /// The terminal of a mark whose action is that of a ready integer, or 0.
    template <int Index>
    static constexpr int digits_taken_by() {
        constexpr int reduction = mark::index_of(marks.at[common + Index]);
        if constexpr (Model::steps.at[reduction] != step::token || method_of<Model, reduction> != method::act ||
                      tracked.at[Model::targets.at[reduction]])
            return 0;
        else if constexpr (converts_digits<named_in_model<Model, value_step<Model, reduction>::actor>>)
            return Model::details.at[reduction];
        else return 0;
    }

    /// Whether `last` can be read while it is this terminal.
    template <int Terminal, bool Summed>
    static constexpr bool looks_at() {
        const auto reads = []<int Index>(mp::mp_int<Index>) {
            constexpr int reduction = mark::index_of(marks.at[common + Index]);
            if (Model::steps.at[reduction] != step::token) return steps::wants_place[reduction] != 0;
            return Model::details.at[reduction] == Terminal && method_of<Model, reduction> != method::none &&
                   !(Summed && digits_taken_by<Index>() != 0);
        };
        // A placeholder is told its place, and a stream keeps the text of a token whose marks may wait.
        return keeps_places || keeps_text || fixed_slots != 0 || (Recovering && has_placeholders()) ||
               (Model::transient && needs_rewriting<typename Model::definition>()) ||
               [&]<int... Index>(std::integer_sequence<int, Index...>) {
                   return (... || reads(mp::mp_int<Index>()));
               }(std::make_integer_sequence<int, mark_count>());
    }

    /// That mark, with the sum that the digits gave, which is right if they are few.
    template <int Index>
    AUGUR_DETAIL_INLINE constexpr bool mark_digits(const lexeme& token, std::size_t sum) {
        constexpr int reduction = mark::index_of(marks.at[common + Index]);
        using plan = value_step<Model, reduction>;
        using number = mp::mp_first<values_from<call_in<Model, reduction>>>;
        if (!is_whole_sum<number>(sum, token.size)) [[unlikely]] {
            if constexpr (Recovering) return shift(token) && reduce<reduction>(token.offset);
            else if (const read_number<number> whole =
                         read_apart<reduction, number>(site_.context, listener_, token.offset, token.data, token.size);
                     whole.fits)
                return this->template yield<typename plan::out, step::alternative>(number{whole.value});
            else return false;
        }
        if constexpr (Recovering) healths_.push(health::sound);
        return this->template yield<typename plan::out, step::alternative>(static_cast<number>(sum));
    }

    /// Takes the values of a complete match of `Node`, packed.
    template <int Node>
    AUGUR_DETAIL_INLINE constexpr auto take() {
        using values = yield_of<Model, Node>;
        if constexpr (tracked.at[Node]) places_.pop();
        if constexpr (mp::mp_empty<values>::value) return no_value{};
        else
            return this->consume(values{},
                                 [](auto&&... each) { return packed<values>(static_cast<decltype(each)>(each)...); });
    }

private:
    using steps = value_steps<Model>;
    using selection = typename value_tables<Model, Recovering>::selection;

    static constexpr int common = selection::get().common;
    static constexpr int mark_count = selection::get().marks.size - common;
    static constexpr auto marks = narrowed<int, common + mark_count>(selection::get().marks);
    static constexpr auto tracked = narrowed<bool, Model::node_count>(tracking_of<Model>::get());

    static constexpr std::size_t fixed_slots = Model::definition::options.value_slots;
    static constexpr bool keeps_places = slice<bool>{tracked.at, Model::node_count}.has(true);

    /// A switch for each run of eight marks. Unlike `mp_with_index` it is always inlined, so a constant index costs
    /// nothing.
    template <int Begin, int End>
    AUGUR_DETAIL_INLINE constexpr bool dispatch(int index, std::size_t next) {
        if constexpr (End - Begin == 1) {
            return reduce<mark::index_of(marks.at[common + Begin])>(next);
        } else if constexpr (End - Begin > 8) {
            constexpr int middle = Begin + ((End - Begin) / 2 + 7) / 8 * 8;
            return index < middle ? dispatch<Begin, middle>(index, next) : dispatch<middle, End>(index, next);
        } else {
            // clang-format off
            switch (index - Begin) {
            case 0: return dispatch_if<Begin, End>(next);
            case 1: return dispatch_if<Begin + 1, End>(next);
            case 2: return dispatch_if<Begin + 2, End>(next);
            case 3: return dispatch_if<Begin + 3, End>(next);
            case 4: return dispatch_if<Begin + 4, End>(next);
            case 5: return dispatch_if<Begin + 5, End>(next);
            case 6: return dispatch_if<Begin + 6, End>(next);
            default: return dispatch_if<Begin + 7, End>(next);
            }
            // clang-format on
        }
    }

    AUGUR_DETAIL_APART constexpr bool dispatch_apart(int index, std::size_t next) {
        return dispatch<0, mark_count>(index, next);
    }

    template <int Index, int End>
    AUGUR_DETAIL_INLINE constexpr bool dispatch_if([[maybe_unused]] std::size_t next) {
        if constexpr (Index < End) return reduce<mark::index_of(marks.at[common + Index])>(next);
        else return true;
    }

    // The places.

    AUGUR_DETAIL_INLINE constexpr text_place place_at(std::size_t offset) {
        if constexpr (counts_lines) return window_->next_place(offset);
        else return {offset, 0, 0, 0};
    }

    /// How many of a reduction's operands, from `first` on, have left their place.
    template <int Reduction>
    static consteval std::size_t tracked_from(int first) {
        std::size_t count = 0;
        for (int i = first; i < Model::operands.size(Reduction); ++i)
            count += tracked.at[Model::operands.at(Reduction, i)] ? 1U : 0U;
        return count;
    }

    template <int Reduction>
    static consteval bool has_places() {
        return steps::wants_place[Reduction] != 0 || tracked.at[Model::targets.at[Reduction]] ||
               tracked_from<Reduction>(0) > 0;
    }

    /// Brings the stack of places up to date for a reduction, and gives its place if it wants one.
    template <int Reduction>
    AUGUR_DETAIL_INLINE constexpr bool move_places(std::size_t next, text_place& place) {
        constexpr int its_step = Model::steps.at[Reduction];
        constexpr bool kept = tracked.at[Model::targets.at[Reduction]];
        constexpr std::size_t places = tracked_from<Reduction>(0);
        if constexpr (Model::operands.size(Reduction) == 0 && (kept || steps::takes_place[Reduction] != 0))
            place = place_at(its_step == step::token ? last.offset : next);
        else if constexpr (Model::operands.size(Reduction) == 0)
            place = {its_step == step::token ? last.offset : next, 0, 0, 0};
        else if constexpr (steps::wants_place[Reduction] != 0)
            place = places_.peek(tracked_from<Reduction>(steps::wants_place[Reduction]));
        const std::size_t last_size = counts_tokens && last.terminal != end_of_input ? 1 : last.size;
        place.size = larger(last.offset + last_size, place.offset) - place.offset;
        if constexpr (places > 0)
            for (std::size_t count = kept ? 1 : 0; count < places; ++count) places_.pop();
        if constexpr (kept && places == 0) return this->template push<text_place>(places_, text_place(place));
        else return true;
    }

    // The reductions.

    template <class Number>
    struct read_number {
        Number value;
        bool fits;
    };

    /// The action of a ready integer, for the rare one that is long or out of range.
    template <int Reduction, class Number>
    AUGUR_DETAIL_COLD static read_number<Number> read_apart(typename Model::context& context, Listener& listener,
                                                            std::size_t offset, const char* digits, std::size_t size) {
        using text = mp::mp_first<typename value_step<Model, Reduction>::in>;
        const text_place place{offset, 0, 0, size};
        const auto result = call_in<Model, Reduction>::call(context, place, text(digits, size));
        if (result) return {*result, true};
        listener.refuse(parse_error_kind::rejected, place, result.error().message());
        return {0, false};
    }

    template <int Reduction>
    constexpr bool reduce(std::size_t next) {
        return reduce_here<Reduction>(next);
    }

    /// Whether a reduction has only values that fit registers, so that its code is short.
    template <int Reduction>
    static constexpr bool is_light() {
        using plan = value_step<Model, Reduction>;
        constexpr bool finds_line = counts_lines && Model::operands.size(Reduction) == 0 &&
                                    (tracked.at[Model::targets.at[Reduction]] || steps::takes_place[Reduction] != 0);
        return mp::mp_all_of<mp::mp_append<typename plan::in, typename plan::out>, std::is_trivially_copyable>::value &&
               !finds_line;
    }

    template <int Reduction>
        requires(method_of<Model, Reduction> == method::begin_text)
    constexpr bool reduce_here(std::size_t next) {
        return this->template push<std::size_t>(text_starts_, std::size_t{next});
    }

    template <int Reduction>
    AUGUR_DETAIL_INLINE constexpr bool reduce_here(std::size_t next) {
        text_place place;
        if constexpr (has_places<Reduction>())
            if (!move_places<Reduction>(next, place)) return false;
        if constexpr (Recovering) {
            if (!healths_.troubled) [[likely]]
                healths_.template join<Model::operands.size(Reduction)>(Model::steps.at[Reduction] == step::token);
            else if (loses_match<Reduction>()) return this->template replace<Reduction>();
        }
        if constexpr (can_refuse_values<Model, Reduction>()) {
            site_.refusal = nullptr;
            return this->template run<Reduction>(place) &&
                   (site_.refusal == nullptr || this->template refuse_value<Reduction>(place, site_.refusal));
        } else {
            return this->template run<Reduction>(place);
        }
    }

    // Recovery.

    template <int Node>
    static constexpr bool places_placeholder() {
        if constexpr (Recovering && Model::named(Node) >= 0)
            return maker::template placeholder_of<named_in_model<Model, Model::named(Node)>>::takes_place;
        else return false;
    }
    static constexpr bool has_placeholders() {
        return []<int... Node>(std::integer_sequence<int, Node...>) {
            constexpr bool each[] = {false, places_placeholder<Node>()...};
            return slice<bool>{each, 1 + sizeof...(Node)}.has(true);
        }(std::make_integer_sequence<int, Recovering ? Model::node_count : 0>());
    }

    /// Finds the health of a reduction's match. If it is lost, the values of its operands are dropped.
    template <int Reduction>
    AUGUR_DETAIL_COLD constexpr bool loses_match() {
        constexpr int count = Model::operands.size(Reduction);
        health state = Model::steps.at[Reduction] != step::token ? health::empty
                       : last.missing                            ? health::missing
                                                                 : health::sound;
        for (int above = 0; above < count; ++above)
            state = larger(state, healths_.peek(static_cast<std::size_t>(above)));
        if (state == health::missing && method_of<Model, Reduction> != method::none) state = health::lost;
        [&]<int... Above>(std::integer_sequence<int, Above...> /*operands*/) {
            ((state == health::lost && healths_.peek() != health::lost
                  ? this->drop(yield_of<Model, Model::operands.at(Reduction, count - 1 - Above)>{})
                  : void(),
              healths_.pop()),
             ...);
        }(std::make_integer_sequence<int, count>());
        if constexpr (method_of<Model, Reduction> == method::capture ||
                      (Model::kind(Model::targets.at[Reduction]) == form::text &&
                       method_of<Model, Reduction> == method::fixed))
            if (state == health::lost) text_starts_.pop();
        if (state != health::lost) healths_.push(state);
        return state == health::lost;
    }

    struct no_scanner {
        constexpr explicit no_scanner(const typename Model::context& /*context*/) {}
    };
    [[no_unique_address]] std::conditional_t<lexer_tables<typename Model::definition>::shape.asks,
                                             context_scanner<typename Model::definition, typename Model::context>,
                                             no_scanner> scanner_;
    [[no_unique_address]] std::conditional_t<keeps_places, typename maker::template any_stack<text_place>, unused<2>>
        places_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
