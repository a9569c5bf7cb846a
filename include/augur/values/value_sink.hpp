// Runs actions and keeps their values, on one stack for each type.
#pragma once

#include <augur/values/context_scan.hpp>
#include <augur/values/value_rooms.hpp>
#include <augur/values/value_tables.hpp>
#include <limits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// What recovery knows about a match. A reduction takes the greatest among its operands.
enum class health : unsigned char {
    empty,
    missing, ///< made only of tokens that recovery put in
    sound,
    lost, ///< it has no values
};

template <class Model, class Listener, bool Recovering = false>
class value_sink {
public:
    using rooms = typename value_rooms<Model, Recovering>::all;

    AUGUR_DETAIL_INLINE constexpr value_sink(typename Model::context& context, text_window* window, Listener& listener,
                                             rooms& room)
        : context_(context), window_(window), listener_(listener), scanner_(context), stacks_(room) {}

    [[nodiscard]] constexpr const scan_caller* caller() const { return &scanner_; }

    /// The token that was read last. Its marks may run after the next one has been scanned.
    lexeme last;
    /// Whether an offset is the index of one of the user's own tokens.
    bool counts_tokens = false;

    /// Lines are counted along the way only if an action may ask, or the text will be gone by the time of an error.
    static constexpr bool counts_lines =
        Model::transient || int_span{value_steps<Model>::takes_place, Model::reduction_count}.has(1);

    AUGUR_DETAIL_INLINE constexpr bool shift(const lexeme& token) {
        last = token;
        return true;
    }

    AUGUR_DETAIL_INLINE constexpr bool mark(int index, const lexeme& next) {
        if constexpr (mark_count == 0) return true;
        else return dispatch<0, mark_count>(index, next.offset);
    }

    template <int Index>
    AUGUR_DETAIL_INLINE constexpr bool mark(const lexeme& next) {
        constexpr int reduction = mark::index_of(marks.at[common + Index]);
        if constexpr (is_light<reduction>()) return reduce_here<reduction>(next.offset);
        else return reduce<reduction>(next.offset);
    }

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
            return Model::details.at[reduction] == Terminal && !(Summed && digits_taken_by<Index>() != 0);
        };
        return keeps_places || keeps_text || fixed_slots != 0 ||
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
        if (token.size > (sizeof sum < 8 ? 9 : 18) ||
            (sizeof(number) < sizeof sum && sum > static_cast<std::size_t>((std::numeric_limits<number>::max)())))
            [[unlikely]] {
            const std::optional<number> whole =
                read_apart<reduction, number>(context_, listener_, token.offset, {token.data, token.size});
            return whole && yield<typename plan::out, step::alternative>(number{*whole});
        }
        return yield<typename plan::out, step::alternative>(static_cast<number>(sum));
    }

    /// Takes the values of a complete match of `Node`, packed.
    template <int Node>
    AUGUR_DETAIL_INLINE constexpr auto take() {
        using values = yield_of<Model, Node>;
        if constexpr (tracked.at[Node]) places_.pop();
        if constexpr (mp::mp_empty<values>::value) return no_value{};
        else
            return consume(values{},
                           [](auto&&... each) { return packed<values>(static_cast<decltype(each)>(each)...); });
    }

    /// The offset of the oldest text that an `as_text` still needs, if it is before `offset`.
    [[nodiscard]] constexpr std::size_t needs_from(std::size_t offset) {
        if constexpr (keeps_text)
            if (text_starts_.size() > 0) return smaller(offset, text_starts_.peek(text_starts_.size() - 1));
        return offset;
    }

    static constexpr bool keeps_text =
        slice<method>{value_steps<Model>::methods, Model::reduction_count}.has(method::begin_text);

    /// Whether recovery has lost the value of the last match.
    constexpr bool lost() { return healths_.peek() == health::lost; }

private:
    using steps = value_steps<Model>;
    using selection = typename value_tables<Model, Recovering>::selection;

    static constexpr int common = selection::get().common;
    static constexpr int mark_count = selection::get().marks.size - common;
    static constexpr auto marks = narrowed<int, common + mark_count>(selection::get().marks);
    static constexpr auto tracked = narrowed<bool, Model::node_count>(tracking_of<Model>::get());
    static constexpr std::size_t fixed_slots = Model::definition::options.value_slots;

    template <class T>
    using any_stack = typename value_rooms<Model, Recovering>::template own_stack<T>;
    template <class T>
    using stack_of = stack_in<typename value_rooms<Model, Recovering>::template room_of<T>>;
    static constexpr bool keeps_places = slice<bool>{tracked.at, Model::node_count}.has(true);

    template <class... Types>
    struct stacks : stack_of<Types>... {
        AUGUR_DETAIL_INLINE constexpr explicit stacks([[maybe_unused]] rooms& room) : stack_of<Types>(room)... {}
    };

    template <class T>
    AUGUR_DETAIL_INLINE constexpr stack_of<T>& stack() {
        return stacks_;
    }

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

    template <int Index, int End>
    AUGUR_DETAIL_INLINE constexpr bool dispatch_if([[maybe_unused]] std::size_t next) {
        if constexpr (Index < End) return reduce<mark::index_of(marks.at[common + Index])>(next);
        else return true;
    }

    // The stacks.

    template <class... Values, class Use, std::size_t... Index>
    AUGUR_DETAIL_INLINE constexpr auto use_top(mp::mp_list<Values...> /*values*/, Use& use,
                                               std::index_sequence<Index...> /*indices*/) {
        return use(static_cast<Values&&>(
            stack<Values>().peek(mp::mp_count<mp::mp_drop_c<mp::mp_list<Values...>, Index + 1>, Values>::value))...);
    }

    template <class... Values>
    AUGUR_DETAIL_INLINE constexpr void drop(mp::mp_list<Values...> /*values*/) {
        (stack<Values>().pop(), ...);
    }

    /// Gives the top values to `use`, and then pops them. If it throws, the stacks still own them.
    template <class Values, class Use>
    AUGUR_DETAIL_INLINE constexpr auto consume(Values values, Use use) {
        auto result = use_top(values, use, std::make_index_sequence<mp::mp_size<Values>::value>());
        drop(values);
        return result;
    }

    template <class T>
    AUGUR_DETAIL_INLINE constexpr bool push(auto& onto, T&& value) {
        return onto.push(static_cast<T&&>(value)) || refuse_depth();
    }

    AUGUR_DETAIL_INLINE constexpr bool refuse_depth() {
        return listener_.refuse(parse_error_kind::too_deep, {last.offset, 0, 0, last.size}, {});
    }

    /// Makes `value` the value of a node that yields `Out`.
    template <class Out, int Step, class Value>
    AUGUR_DETAIL_INLINE constexpr bool yield([[maybe_unused]] Value&& value) {
        if constexpr (mp::mp_empty<Out>::value) return true;
        else if constexpr (std::is_same_v<mp::mp_first<Out>, Value>)
            return push<Value>(stack<Value>(), static_cast<Value&&>(value));
        else return yield<Out, Step>(converted<mp::mp_first<Out>, Step>(repeated_, static_cast<Value&&>(value)));
    }

    /// The same for a reduction, which needs to ask for no room if it has just taken a value of that type.
    template <class Plan, class Value>
    AUGUR_DETAIL_INLINE constexpr bool yield_for(Value&& value) {
        if constexpr (Plan::its_step != step::token && std::is_same_v<typename Plan::out, mp::mp_list<Value>> &&
                      mp::mp_contains<typename Plan::in, Value>::value) {
            stack<Value>().refill(static_cast<Value&&>(value));
            return true;
        } else {
            return yield<typename Plan::out, step::alternative>(static_cast<Value&&>(value));
        }
    }

    /// Makes a `T` of the top values, none of which is a `T`, right on its stack.
    template <class T, class Values>
    AUGUR_DETAIL_INLINE constexpr bool yield_in_place(Values values, auto& make) {
        if (!stack<T>().push_made(
                [&]() { return use_top(values, make, std::make_index_sequence<mp::mp_size<Values>::value>()); }))
            return refuse_depth();
        drop(values);
        return true;
    }

    // The places.

    AUGUR_DETAIL_INLINE constexpr text_place place_at(std::size_t offset) {
        if constexpr (counts_lines) return window_->place(offset, 0);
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
        if constexpr (kept && places == 0) return push<text_place>(places_, text_place(place));
        else return true;
    }

    // The reductions.

    /// The action of a ready integer, for the rare one that is long or out of range.
    template <int Reduction, class Number>
    AUGUR_DETAIL_COLD static std::optional<Number> read_apart(typename Model::context& context, Listener& listener,
                                                              std::size_t offset, std::string_view digits) {
        using text = mp::mp_first<typename value_step<Model, Reduction>::in>;
        const text_place place{offset, 0, 0, digits.size()};
        const auto result = call_in<Model, Reduction>::call(context, place, text(digits));
        if (result) return *result;
        listener.refuse(parse_error_kind::rejected, place, result.error().message());
        return std::nullopt;
    }

    template <int Reduction>
    constexpr bool reduce(std::size_t next) {
        return reduce_here<Reduction>(next);
    }

    /// Whether a reduction has only values that fit registers, so that its code is short.
    template <int Reduction>
    static constexpr bool is_light() {
        using plan = value_step<Model, Reduction>;
        return mp::mp_all_of<mp::mp_append<typename plan::in, typename plan::out>, std::is_trivially_copyable>::value &&
               !counts_lines;
    }

    template <int Reduction>
        requires(method_of<Model, Reduction> == method::begin_text)
    constexpr bool reduce_here(std::size_t next) {
        return push<std::size_t>(text_starts_, std::size_t{next});
    }

    template <int Reduction>
    AUGUR_DETAIL_INLINE constexpr bool reduce_here(std::size_t next) {
        text_place place;
        if (!move_places<Reduction>(next, place)) return false;
        if constexpr (Recovering) {
            const health state = pop_health<Reduction>();
            if constexpr (Model::kind(Model::targets.at[Reduction]) == form::text &&
                          method_of<Model, Reduction> == method::fixed)
                if (state == health::lost) text_starts_.pop();
            if (state == health::lost) return replace<Reduction>();
            if (!healths_.push(health(state))) return false;
        }
        if constexpr (finds_repeated_key<Model, Reduction>()) {
            repeated_ = false;
            return run<Reduction>(place) &&
                   (!repeated_ || listener_.refuse(parse_error_kind::rejected, place, "this key is repeated"));
        } else {
            return run<Reduction>(place);
        }
    }

    template <int Terminal>
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr std::string_view text_of() const {
        constexpr std::size_t opening = Model::trims.at[Terminal][0];
        constexpr std::size_t both = opening + Model::trims.at[Terminal][1];
        return {last.data + opening, last.size - both};
    }

    /// Gives a reduction's values to `use`, and pops them.
    template <int Reduction, class Use>
    AUGUR_DETAIL_INLINE constexpr auto with_values(Use use) {
        using in = typename value_step<Model, Reduction>::in;
        if constexpr (Model::steps.at[Reduction] != step::token) return consume(in{}, use);
        else if constexpr (mp::mp_empty<in>::value) return use();
        else return use(mp::mp_first<in>(text_of<Model::details.at[Reduction]>()));
    }

    template <class Call, class... Values>
    AUGUR_DETAIL_INLINE constexpr stored<typename Call::result> call(const text_place& place, Values&&... values) {
        if constexpr (std::is_void_v<typename Call::result>) {
            Call::call(context_, place, static_cast<Values&&>(values)...);
            return {};
        } else {
            return Call::call(context_, place, static_cast<Values&&>(values)...);
        }
    }

    template <int Reduction>
    AUGUR_DETAIL_INLINE constexpr bool run([[maybe_unused]] const text_place& place) {
        using plan = value_step<Model, Reduction>;
        using out = typename plan::out;
        constexpr method how = method_of<Model, Reduction>;
        if constexpr (how == method::act) {
            using action = call_in<Model, Reduction>;
            auto result = with_values<Reduction>(
                [&](auto&&... values) { return call<action>(place, static_cast<decltype(values)>(values)...); });
            if constexpr (!unwrapping<typename action::result>::can_reject) return yield_for<plan>(std::move(result));
            else return result ? yield_for<plan>(std::move(*result)) : reject<Reduction>(place, result.error());
        } else if constexpr (how == method::convert && plan::its_step == step::separator) {
            drop(values_of_operands<Model, Reduction, 1>{});
            return true;
        } else if constexpr (how == method::convert && plan::outs == 0) {
            return with_values<Reduction>([](auto&&... /*dropped*/) { return true; });
        } else if constexpr (how == method::convert) {
            constexpr int shape = plan::folds ? static_cast<int>(step::alternative) : plan::its_step;
            const auto make = [&](auto&&... values) {
                return converted<mp::mp_first<out>, shape>(repeated_, static_cast<decltype(values)>(values)...);
            };
            if constexpr (plan::its_step == step::token || mp::mp_contains<typename plan::in, mp::mp_first<out>>::value)
                return yield<out, shape>(with_values<Reduction>(make));
            else return yield_in_place<mp::mp_first<out>>(typename plan::in{}, make);
        } else if constexpr (how == method::append) {
            return consume_item<Reduction>([](auto& items, auto&&... values) {
                return append<Reduction>(items, static_cast<decltype(values)>(values)...);
            });
        } else if constexpr (how == method::insert) {
            return insert<Reduction>();
        } else if constexpr (how == method::fixed) {
            drop(typename plan::in{});
            return yield<out, step::alternative>(fixed_value<Reduction>());
        } else if constexpr (how == method::store) {
            return consume_item<Reduction>([](auto& all, auto&&... values) {
                std::get<Model::details.at[Reduction]>(all.parts).emplace(static_cast<decltype(values)>(values)...);
                return true;
            });
        } else if constexpr (how == method::spread) {
            return spread<mp::mp_first<typename plan::in>>();
        } else if constexpr (how == method::fold) {
            return fold<Reduction>(place);
        } else {
            return true;
        }
    }

    template <int Reduction>
    constexpr auto fixed_value() {
        constexpr int node = Model::targets.at[Reduction];
        if constexpr (Model::kind(node) == form::flag) {
            return Model::steps.at[Reduction] == step::present;
        } else if constexpr (Model::kind(node) == form::constant) {
            return constant_at<Model, node>::value;
        } else {
            const std::size_t start = text_starts_.peek();
            text_starts_.pop();
            const std::size_t end = last.offset + last.size;
            return end > start ? typename Model::text(window_->text(start, end - start)) : typename Model::text();
        }
    }

    template <int Reduction>
    constexpr bool insert() {
        using plan = value_step<Model, Reduction>;
        using container = mp::mp_first<typename plan::out>;
        using item = offered<Model, Reduction>;
        auto element = consume(item{}, [&](auto&&... values) {
            return conversion<element_of<container>, packed<item>>::run(
                packed<item>(static_cast<decltype(values)>(values)...), repeated_);
        });
        if constexpr (plan::its_step == step::next_item) // what is left are the values of the separator
            drop(mp::mp_drop_c<
                 mp::mp_take_c<typename plan::in, mp::mp_size<typename plan::in>::value - mp::mp_size<item>::value>,
                 1>{});
        else if (!push<container>(stack<container>(), container())) return false;
        if (!add_element(stack<container>().peek(), std::move(element))) repeated_ = true;
        return true;
    }

    /// Puts the values of all the parts of an `any_order` on their stacks.
    template <class Slots>
    constexpr bool spread() {
        Slots all = std::move(stack<Slots>().peek());
        stack<Slots>().pop();
        if constexpr (Recovering) {
            if (!all.complete()) healths_.peek() = health::lost;
            if (!all.complete()) return true;
        }
        const auto push_all = [&]<class... Values>(Values&... values) {
            return (... && push<Values>(stack<Values>(), std::move(values)));
        };
        return std::apply([&](auto&... parts) { return (... && (!parts || std::apply(push_all, *parts))); }, all.parts);
    }

    /// Gives the loop so far and the values of the next item to `use`, and pops the latter.
    template <int Reduction, class Use>
    AUGUR_DETAIL_INLINE constexpr auto consume_item(Use use) {
        using total = mp::mp_first<typename value_step<Model, Reduction>::out>;
        using item = values_of_operands<Model, Reduction, 1>;
        total& so_far = stack<total>().peek(mp::mp_count<item, total>::value);
        return consume(item{}, [&](auto&&... values) { return use(so_far, static_cast<decltype(values)>(values)...); });
    }

    /// A vector has no place for the values of separators.
    template <int Reduction, class Items, class... Values>
    AUGUR_DETAIL_INLINE static constexpr bool append(Items& items, Values&&... values) {
        if constexpr (sizeof...(Values) == mp::mp_size<offered<Model, Reduction>>::value)
            items.emplace_back(static_cast<Values&&>(values)...);
        else
            [&](auto&& /*separator*/, auto&&... rest) {
                append<Reduction>(items, static_cast<decltype(rest)>(rest)...);
            }(static_cast<Values&&>(values)...);
        return true;
    }

    template <int Reduction>
    AUGUR_DETAIL_INLINE constexpr bool fold(const text_place& place) {
        using plan = value_step<Model, Reduction>;
        using total = mp::mp_first<typename plan::out>;
        using folding = call_in<Model, Reduction>;
        [[maybe_unused]] const auto add = [&](total& so_far, auto&&... values) {
            constexpr bool assigns = !mp::mp_empty<values_from<folding>>::value && sizeof...(values) + 1 > 0;
            auto result = call<folding>(place, so_far, static_cast<decltype(values)>(values)...);
            if constexpr (unwrapping<decltype(result)>::can_reject) {
                if (!result) return std::optional<deferred<rejection, Model>>(result.error());
                if constexpr (assigns) so_far = std::move(*result);
                return std::optional<deferred<rejection, Model>>();
            } else {
                if constexpr (assigns) so_far = std::move(result);
                return std::false_type();
            }
        };
        if constexpr (plan::its_step == step::next_item) {
            const auto refused = consume_item<Reduction>(add);
            if constexpr (unwrapping<typename folding::result>::can_reject)
                if (refused) {
                    stack<total>().pop();
                    return reject<Reduction>(place, *refused);
                }
            return !refused;
        } else {
            total so_far = initial_call<Model, plan::actor>::call(context_, place);
            if constexpr (plan::its_step == step::first_item) {
                [[maybe_unused]] const auto refused = with_values<Reduction>(
                    [&](auto&&... values) { return add(so_far, static_cast<decltype(values)>(values)...); });
                if constexpr (unwrapping<typename folding::result>::can_reject)
                    if (refused) return reject<Reduction>(place, *refused);
            }
            return push<total>(stack<total>(), std::move(so_far));
        }
    }

    template <int Reduction>
    AUGUR_DETAIL_INLINE constexpr bool reject(const text_place& place, const rejection& reason) {
        if (!listener_.refuse(parse_error_kind::rejected, reason.place_or(place), reason.message())) return false;
        if constexpr (Recovering) {
            healths_.pop();
            return replace<Reduction>();
        } else {
            return false;
        }
    }

    // Recovery.

    /// The health of a reduction's match. If it is lost, the values of its operands are dropped.
    template <int Reduction>
    constexpr health pop_health() {
        constexpr int count = Model::operands.size(Reduction);
        health state = Model::steps.at[Reduction] != step::token ? health::empty
                       : last.missing                            ? health::missing
                                                                 : health::sound;
        for (int above = 0; above < count; ++above)
            state = larger(state, healths_.peek(static_cast<std::size_t>(above)));
        if (state == health::missing && method_of<Model, Reduction> != method::none) state = health::lost;
        [&]<int... Above>(std::integer_sequence<int, Above...> /*operands*/) {
            ((state == health::lost && healths_.peek() != health::lost
                  ? drop(yield_of<Model, Model::operands.at(Reduction, count - 1 - Above)>{})
                  : void(),
              healths_.pop()),
             ...);
        }(std::make_integer_sequence<int, count>());
        return state;
    }

    /// Puts the node's placeholder in the place of a lost match, if it has one.
    template <int Reduction>
    constexpr bool replace() {
        constexpr int node = Model::targets.at[Reduction];
        if constexpr (Model::named(node) >= 0 && !Model::is_loop(node)) {
            using placeholder = call_of<placeholder_hook<named_in_model<Model, Model::named(node)>>,
                                        typename Model::context, mp::mp_list<>>;
            if constexpr (placeholder::possible)
                return yield<yield_of<Model, node>, step::alternative>(
                           call<placeholder>(window_->place(last.offset, 0))) &&
                       healths_.push(health::sound);
        }
        return healths_.push(health::lost);
    }

    typename Model::context& context_;
    text_window* window_; ///< null if neither lines nor text are asked for
    Listener& listener_;
    struct no_scanner {
        constexpr explicit no_scanner(const typename Model::context& /*context*/) {}
    };
    [[no_unique_address]] std::conditional_t<lexer_tables<typename Model::definition>::shape.asks,
                                             context_scanner<typename Model::definition, typename Model::context>,
                                             no_scanner> scanner_;
    mp::mp_rename<typename steps::types, stacks> stacks_;
    [[no_unique_address]] std::conditional_t<keeps_places, any_stack<text_place>, unused<2>> places_;
    bool repeated_ = false; ///< whether a conversion has met a key twice
    [[no_unique_address]] std::conditional_t<keeps_text, any_stack<std::size_t>, unused<1>> text_starts_;
    [[no_unique_address]] std::conditional_t<Recovering, value_stack<health, 64, true>, unused<>> healths_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
