// The sink that runs actions. It finds the reduction of each mark, its place, and what recovery has left of it.
#pragma once

#include <augur/support/digits.hpp>
#include <augur/values/context_scan.hpp>
#include <augur/values/value_maker.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// `Key` is a `values_of_grammar`.
template <class Key, class Listener = first_refusal, bool Recovering = false>
class value_sink : public value_maker<Key, Listener, Recovering> {
    using Model = typename Key::model;
    using maker = value_maker<Key, Listener, Recovering>;
    using maker::healths_, maker::listener_, maker::site_, maker::text_starts_, maker::window_;

public:
    using maker::comments, maker::keeps_text, maker::last, maker::takes_comments;
    using typename maker::rooms;
    using tables = value_tables<Key, Recovering>;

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
        if constexpr (takes_comments) {
            comments.pass_token(token, *window_);
            comments.foreseen = 0;
        }
        if constexpr (Recovering)
            if (token.missing) healths_.troubled = true;
        return true;
    }

    constexpr void skip([[maybe_unused]] const lexeme& token) {
        if constexpr (takes_comments)
            comments.pass_token({end_of_input, token.offset, token.data, token.size}, *window_);
    }

    AUGUR_DETAIL_INLINE constexpr void foresee([[maybe_unused]] const lexeme& next) {
        if constexpr (takes_comments) comments.foreseen = larger(comments.foreseen, next.offset);
    }

    AUGUR_DETAIL_INLINE constexpr bool mark(int index, const lexeme& next) {
        if constexpr (mark_count == 0) return true;
        else return reducers<void>.at[index](*this, next.offset);
    }

    template <int Index>
    AUGUR_DETAIL_INLINE constexpr bool mark(const lexeme& next) {
        constexpr int reduction = mark::index_of(marks.at[common + Index]);
        if constexpr (is_light<reduction>()) return reduce<reduction>(*this, next.offset);
        else return reduce_apart<reduction>(*this, next.offset);
    }

    static constexpr bool places_empty_matches = places_empties_in<Model>();
    static constexpr bool gains_by_code = true;
    static constexpr bool inlines_marks = true;
    static constexpr bool has_context = true;

    /// Goes on from where a copy of it has got to.
    AUGUR_DETAIL_INLINE constexpr void catch_up(const value_sink& copy) {
        this->stacks_.catch_up(copy.stacks_);
        last = {copy.last.terminal, copy.last.offset, copy.last.data, copy.last.size};
    }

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
        return keeps_places || keeps_text || takes_comments || fixed_slots != 0 || (Recovering && has_placeholders()) ||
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
            if constexpr (Recovering) return shift(token) && reduce_apart<reduction>(*this, token.offset);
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
    using selection = value_marks<Key, Recovering>;

    static constexpr int common = selection::get().common;
    static constexpr int mark_count = selection::get().marks.size - common;
    static constexpr auto marks = narrowed<int, common + mark_count>(selection::get().marks);
    static constexpr auto tracked = narrowed<bool, Model::node_count>(tracking_of<Model>::get());

    static constexpr std::size_t fixed_slots = Model::definition::options.value_slots;
    static constexpr bool keeps_places = slice<bool>{tracked.at, Model::node_count}.has(true);

public:
    static constexpr bool is_portable =
        !keeps_places && !keeps_text && !takes_comments && !Recovering && !Model::transient &&
        !lexer_tables<typename Model::definition>::shape.asks &&
        occurrences<std::false_type>(
            mp::mp_transform_q<mp::mp_quote_trait<std::is_trivially_destructible>, typename steps::types>()) == 0;

private:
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
        using action = call_in<Model, Reduction>;
        const auto result = call_hook<action>(typename action::before(), context, place, text(digits, size));
        if (result) return {*result, true};
        listener.refuse(parse_error_kind::rejected, place, result.error().message());
        return {0, false};
    }

    template <int Reduction>
    AUGUR_DETAIL_APART static constexpr bool reduce_apart(value_sink& sink, std::size_t next) {
        return reduce<Reduction>(sink, next);
    }

    /// Whether a reduction has only values that fit registers, so that its code is short.
    template <int Reduction>
    static constexpr bool is_light() {
        using plan = value_step<Model, Reduction>;
        return mp::mp_all_of<mp::mp_append<typename plan::in, typename plan::out>, std::is_trivially_copyable>::value;
    }

    /// `next` is the offset of the next token. It calls the hooks itself, so that a debugger shows few frames above
    /// them.
    template <int Reduction>
    AUGUR_DETAIL_INLINE static constexpr bool reduce(value_sink& sink, std::size_t next) {
        using plan = value_step<Model, Reduction>;
        constexpr method how = method_of<Model, Reduction>;
        if constexpr (how == method::begin_text)
            return sink.template push<std::size_t>(sink.text_starts_, std::size_t{next});

        text_place place;
        if constexpr (has_places<Reduction>())
            if (!sink.template move_places<Reduction>(next, place)) return false;
        if constexpr (Recovering && how != method::begin_text) {
            if (!sink.healths_.troubled) [[likely]]
                sink.healths_.template join<Model::operands.size(Reduction)>(plan::its_step == step::token);
            else if (sink.template loses_match<Reduction>()) return sink.template replace<Reduction>();
        }
        if constexpr (can_refuse_values<Model, Reduction>()) sink.site_.refusal = nullptr;
        if constexpr (steps::fills_place[Reduction]) sink.site_.place = place;

        bool goes_on = false;
        if constexpr (how == method::act || (how == method::fold && plan::its_step != step::no_items)) {
            using hook = call_in<Model, Reduction>;
            using before = typename hook::before;
            constexpr bool stacked = how == method::fold && plan::its_step == step::next_item;
            using taken =
                mp::mp_drop_c<typename plan::in, stacked                         ? 1
                                                 : plan::its_step == step::token ? mp::mp_size<typename plan::in>::value
                                                                                 : 0>;
            using indices = std::make_index_sequence<mp::mp_size<taken>::value>;
            if constexpr (how == method::fold) {
                using total = mp::mp_first<typename plan::out>;
                using given = std::conditional_t<requires { typename hook::takes_total; }, total&&, total&>;
                if constexpr (stacked) {
                    total& so_far = sink.template stack<total>().peek(mp::mp_count<taken, total>::value);
                    goes_on = sink.template keep_total<Reduction, true>(
                        place, sink.template call_on_top<hook>(before(), taken(), indices(), place,
                                                               static_cast<given>(so_far)));
                } else {
                    total so_far = sink.template initial_total<Reduction>(place);
                    auto result = sink.template call_on_top<hook>(before(), taken(), indices(), place,
                                                                  static_cast<given>(so_far));
                    constexpr bool in_place = mp::mp_empty<values_from<hook>>::value;
                    if constexpr (in_place)
                        if (!sink.template push<total>(sink.template stack<total>(), std::move(so_far))) return false;
                    goes_on = sink.template keep_total<Reduction, in_place>(place, std::move(result));
                }
            } else if constexpr (std::is_same_v<taken, typename plan::in>) {
                goes_on = sink.template keep_result<Reduction>(
                    place, sink.template call_on_top<hook>(before(), taken(), indices(), place));
            } else {
                goes_on = sink.template keep_result<Reduction>(
                    place, sink.template call_on_top<hook>(
                               before(), taken(), indices(), place,
                               mp::mp_first<typename plan::in>(sink.template text_of<Model::details.at[Reduction]>())));
            }
        } else if constexpr (how == method::comments) {
            constexpr bool trailing = plan::node == Model::definition::template index<comments_after>;
            goes_on = sink.template yield_for<Reduction>(
                sink.comments.template texts<typename Model::text, trailing>(*sink.window_, next));
        } else {
            goes_on = sink.template rearrange<Reduction>(place);
        }
        if constexpr (can_refuse_values<Model, Reduction>())
            if (goes_on && sink.site_.refusal != nullptr)
                return sink.template refuse_value<Reduction>(place, sink.site_.refusal);
        return goes_on;
    }

    using reducer = bool (*)(value_sink&, std::size_t);

    /// Without optimisation nothing is inlined, so `reduce_apart` would only add a frame.
    template <int... Index>
    static consteval fixed_array<reducer, mark_count> list_reducers(std::integer_sequence<int, Index...> /*marks*/) {
        if constexpr (optimise_for_speed) return {{&reduce_apart<mark::index_of(marks.at[common + Index])>...}};
        else return {{&reduce<mark::index_of(marks.at[common + Index])>...}};
    }

    template <class> // so that it is made only if it is used; Clang 22 cannot take a default here
    static constexpr auto reducers = list_reducers(std::make_integer_sequence<int, mark_count>());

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
        for (int on_top = 0; on_top < count; ++on_top)
            state = larger(state, healths_.peek(static_cast<std::size_t>(on_top)));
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
