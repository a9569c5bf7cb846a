// Does what a reduction asks for with its values, which are kept on one stack for each type.
#pragma once

#include <augur/lexer/position.hpp>
#include <augur/parser/sink.hpp>
#include <augur/values/comment_values.hpp>
#include <augur/values/match_health.hpp>
#include <augur/values/value_rooms.hpp>
#include <augur/values/value_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Key, class Listener, bool Recovering>
class value_maker : public sink_defaults {
    using Model = typename Key::model;

public:
    struct rooms : value_rooms<Model, Recovering>::all {
        constexpr rooms() {} // NOLINT(modernize-use-equals-default): the slots are not to be zeroed
    };

    /// The token that was read last. Its marks may run after the next one has been scanned.
    lexeme last;
    /// The offset of the oldest text that an `as_text` still needs, if it is before `offset`.
    [[nodiscard]] constexpr std::size_t needs_from(std::size_t offset) {
        if constexpr (takes_comments) offset = smaller(offset, comments.needs_from());
        if constexpr (keeps_text)
            if (text_starts_.size() > 0) return smaller(offset, text_starts_.peek(text_starts_.size() - 1));
        return offset;
    }

    static constexpr bool keeps_text =
        slice<method>{value_steps<Model>::methods, Model::reduction_count}.has(method::begin_text);

    static constexpr bool takes_comments =
        slice<method>{value_steps<Model>::methods, Model::reduction_count}.has(method::comments);
    [[no_unique_address]] std::conditional_t<takes_comments, comment_values<typename Model::definition>, unused<3>>
        comments{};

    /// Whether recovery has lost the value of the last match.
    constexpr bool lost() { return healths_.peek() == health::lost; }

protected:
    AUGUR_DETAIL_INLINE constexpr value_maker(typename Model::context& context, text_window* window, Listener& listener,
                                              rooms& room)
        : site_{context}, window_(window), listener_(listener), stacks_(room) {}

    template <class T>
    using any_stack = typename value_rooms<Model, Recovering>::template own_stack<T>;
    template <class T>
    using stack_of = stack_in<typename value_rooms<Model, Recovering>::template room_of<T>>;

    template <class T>
    AUGUR_DETAIL_INLINE constexpr auto& stack() {
        return static_cast<stack_of<T>&>(stacks_);
    }

    /// How many of the top `Values` lie above the one at `Index`, on the stack of its type.
    template <std::size_t Index, class... Values>
    static constexpr std::size_t above = mp::mp_count<mp::mp_drop_c<mp::mp_list<Values...>, Index + 1>,
                                                      mp::mp_at_c<mp::mp_list<Values...>, Index>>::value;

    /// A view is read member by member, since a wider load would have to wait for the stores that have just made it.
    template <class T>
    AUGUR_DETAIL_INLINE static constexpr decltype(auto) moved(T& value) {
        if constexpr (optimise_for_speed && std::is_same_v<T, std::string_view>) return T(value.data(), value.size());
        else return static_cast<T&&>(value);
    }

    template <class... Values, class Use, std::size_t... Index>
    AUGUR_DETAIL_INLINE constexpr auto use_top(mp::mp_list<Values...> /*values*/, Use& use,
                                               std::index_sequence<Index...> /*indices*/) {
        return use(moved(stack<Values>().peek(above<Index, Values...>))...);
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
        else return yield<Out, Step>(converted<mp::mp_first<Out>, Step>(site_, static_cast<Value&&>(value)));
    }

    /// The same for a reduction, which needs to ask for no room if it has just taken a value of that type.
    template <int Reduction, class Value>
    AUGUR_DETAIL_INLINE constexpr bool yield_for(Value&& value) {
        using plan = value_step<Model, Reduction>;
        if constexpr (plan::its_step != step::token && std::is_same_v<typename plan::out, mp::mp_list<Value>> &&
                      mp::mp_contains<typename plan::in, Value>::value) {
            stack<Value>().refill(static_cast<Value&&>(value));
            return true;
        } else {
            return yield<typename plan::out, step::alternative>(static_cast<Value&&>(value));
        }
    }

    /// Makes a `T` of the top values, none of which is a `T`, right on its stack.
    template <class T, class Values>
    AUGUR_DETAIL_INLINE constexpr bool yield_in_place(Values values, auto& make) {
        if (!stack<T>().push_made([&]() AUGUR_DETAIL_INLINE_LAMBDA {
                return use_top(values, make, std::make_index_sequence<mp::mp_size<Values>::value>());
            }))
            return refuse_depth();
        drop(values);
        return true;
    }

    /// With recovery, a container keeps the first of two equal keys. A wrong number is kept nowhere.
    template <int Reduction>
    AUGUR_DETAIL_INLINE constexpr bool refuse_value(const text_place& place, const char* why) {
        if (!listener_.refuse(parse_error_kind::rejected, place, why)) return false;
        if constexpr (Recovering) {
            if (why == repeated_key) return true;
            drop(typename value_step<Model, Reduction>::out{});
            healths_.pop();
            return replace<Reduction>();
        } else {
            return true;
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

    /// Calls a hook with the arguments that it takes `Before` its values, then `first`, then the top `Values`. It pops
    /// those; but if the hook throws, the stacks still own them.
    template <class Call, class... Before, class... Values, std::size_t... Index, class... First>
    AUGUR_DETAIL_INLINE constexpr auto call_on_top(mp::mp_list<Before...> /*before*/, mp::mp_list<Values...> values,
                                                   std::index_sequence<Index...> /*indices*/,
                                                   [[maybe_unused]] const text_place& place, First&&... first) {
        auto result =
            Call::target::call(leading_argument<Before>(site_.context, place)..., static_cast<First&&>(first)...,
                               static_cast<Values&&>(stack<Values>().peek(above<Index, Values...>))...);
        drop(values);
        return result;
    }

    /// An overload, since GCC would copy the result above if that function had two returns.
    template <class Call, class... Before, class... Values, std::size_t... Index, class... First>
        requires std::is_void_v<typename Call::result>
    AUGUR_DETAIL_INLINE constexpr auto call_on_top(mp::mp_list<Before...> /*before*/, mp::mp_list<Values...> values,
                                                   std::index_sequence<Index...> /*indices*/,
                                                   [[maybe_unused]] const text_place& place, First&&... first) {
        Call::target::call(leading_argument<Before>(site_.context, place)..., static_cast<First&&>(first)...,
                           static_cast<Values&&>(stack<Values>().peek(above<Index, Values...>))...);
        drop(values);
        return no_value();
    }

    /// Calls a hook that takes no values.
    template <class Call>
    AUGUR_DETAIL_INLINE constexpr auto call_alone(const text_place& place) {
        return call_on_top<Call>(typename Call::before(), mp::mp_list<>(), std::index_sequence<>(), place);
    }

    /// Takes what an action has returned.
    template <int Reduction, class Result>
    AUGUR_DETAIL_INLINE constexpr bool keep_result([[maybe_unused]] const text_place& place, Result&& result) {
        if constexpr (!unwrapping<Result>::can_reject) return yield_for<Reduction>(static_cast<Result&&>(result));
        else return result ? yield_for<Reduction>(std::move(*result)) : reject<Reduction>(place, result.error());
    }

    /// Does what a reduction asks for, if that is to call no action and no fold.
    template <int Reduction>
    AUGUR_DETAIL_INLINE constexpr bool rearrange([[maybe_unused]] const text_place& place) {
        using plan = value_step<Model, Reduction>;
        using out = typename plan::out;
        constexpr method how = method_of<Model, Reduction>;
        if constexpr (how == method::fold) { // it has no item
            return push<mp::mp_first<out>>(stack<mp::mp_first<out>>(), initial_total<Reduction>(place));
        } else if constexpr (how == method::convert && plan::its_step == step::separator) {
            drop(values_of_operands<Model, Reduction, 1>{});
            return true;
        } else if constexpr (how == method::convert && plan::outs == 0) {
            return with_values<Reduction>([](auto&&... /*dropped*/) AUGUR_DETAIL_INLINE_LAMBDA { return true; });
        } else if constexpr (how == method::convert) {
            constexpr int shape = plan::folds ? static_cast<int>(step::alternative) : plan::its_step;
            const auto make = [&](auto&&... values) AUGUR_DETAIL_INLINE_LAMBDA {
                return converted<mp::mp_first<out>, shape>(site_, static_cast<decltype(values)>(values)...);
            };
            if constexpr (plan::its_step == step::token || mp::mp_contains<typename plan::in, mp::mp_first<out>>::value)
                return yield<out, shape>(with_values<Reduction>(make));
            else return yield_in_place<mp::mp_first<out>>(typename plan::in{}, make);
        } else if constexpr (how == method::append) {
            return consume_item<Reduction>([](auto& items, auto&&... values) AUGUR_DETAIL_INLINE_LAMBDA {
                return append<Reduction>(items, static_cast<decltype(values)>(values)...);
            });
        } else if constexpr (how == method::insert) {
            return insert<Reduction>();
        } else if constexpr (how == method::fixed) {
            drop(typename plan::in{});
            return yield<out, step::alternative>(fixed_value<Reduction>());
        } else if constexpr (how == method::capture) {
            return capture<mp::mp_count<typename plan::in, typename Model::text>::value>();
        } else if constexpr (how == method::store) {
            return consume_item<Reduction>([](auto& all, auto&&... values) {
                std::get<Model::details.at[Reduction]>(all.parts).emplace(static_cast<decltype(values)>(values)...);
                return true;
            });
        } else if constexpr (how == method::spread) {
            return spread<mp::mp_first<typename plan::in>>();
        } else {
            return true;
        }
    }

    template <int Reduction>
    AUGUR_DETAIL_INLINE constexpr auto fixed_value() {
        constexpr int node = Model::targets.at[Reduction];
        if constexpr (Model::kind(node) == form::flag) {
            return Model::steps.at[Reduction] == step::present;
        } else if constexpr (Model::kind(node) == form::constant) {
            return constant_at<Model, node>::value;
        } else {
            return matched_text();
        }
    }

    constexpr typename Model::text matched_text() {
        const std::size_t start = text_starts_.peek();
        text_starts_.pop();
        const std::size_t end = last.offset + last.size;
        return end > start ? typename Model::text(window_->text(start, end - start)) : typename Model::text();
    }

    /// Puts the text of a match under the `Above` texts that are among its values.
    template <std::size_t Above>
    constexpr bool capture() {
        using text = typename Model::text;
        if (!push<text>(stack<text>(), matched_text())) return false;
        for (std::size_t at = 0; at != Above; ++at) stack<text>().peek(at).swap(stack<text>().peek(at + 1));
        return true;
    }

    template <int Reduction>
    constexpr bool insert() {
        using plan = value_step<Model, Reduction>;
        using container = mp::mp_first<typename plan::out>;
        using item = offered<Model, Reduction>;
        auto element = consume(item{}, [&](auto&&... values) AUGUR_DETAIL_INLINE_LAMBDA {
            return conversion<element_of<container>, packed<item>>::run(
                packed<item>(static_cast<decltype(values)>(values)...), site_);
        });
        if constexpr (plan::its_step == step::next_item) // what is left are the values of the separator
            drop(mp::mp_drop_c<
                 mp::mp_take_c<typename plan::in, mp::mp_size<typename plan::in>::value - mp::mp_size<item>::value>,
                 1>{});
        else if (!push<container>(stack<container>(), site_.template make<container>())) return false;
        site_.add(stack<container>().peek(), std::move(element));
        return true;
    }

    /// Puts the values of all the parts of an `any_order` on their stacks.
    template <class Slots>
    constexpr bool spread() {
        Slots& all = stack<Slots>().peek(); // of a copy, GCC would warn that an absent part may be read
        if constexpr (Recovering) {
            if (!all.complete()) {
                stack<Slots>().pop();
                healths_.pop();
                healths_.push(health::lost);
                return true;
            }
        }
        const auto push_all = [&]<class... Values>(Values&... values) {
            return (... && push<Values>(stack<Values>(), std::move(values)));
        };
        const bool fits =
            std::apply([&](auto&... parts) { return (... && (!parts || std::apply(push_all, *parts))); }, all.parts);
        stack<Slots>().pop();
        return fits;
    }

    /// Gives the loop so far and the values of the next item to `use`, and pops the latter.
    template <int Reduction, class Use>
    AUGUR_DETAIL_INLINE constexpr auto consume_item(Use use) {
        using total = mp::mp_first<typename value_step<Model, Reduction>::out>;
        using item = values_of_operands<Model, Reduction, 1>;
        total& so_far = stack<total>().peek(mp::mp_count<item, total>::value);
        return consume(item{}, [&](auto&&... values) AUGUR_DETAIL_INLINE_LAMBDA {
            return use(so_far, static_cast<decltype(values)>(values)...);
        });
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
    AUGUR_DETAIL_INLINE constexpr auto initial_total(const text_place& place) {
        using plan = value_step<Model, Reduction>;
        return mp::mp_first<typename plan::out>(call_alone<initial_call<Model, plan::actor>>(place));
    }

    /// Takes what a fold has returned. If `Stacked`, the old total is on top. A new one replaces it, and is never
    /// assigned to it.
    template <int Reduction, bool Stacked, class Result>
    AUGUR_DETAIL_INLINE constexpr bool keep_total([[maybe_unused]] const text_place& place,
                                                  [[maybe_unused]] Result&& result) {
        using total = mp::mp_first<typename value_step<Model, Reduction>::out>;
        if constexpr (unwrapping<Result>::can_reject) {
            if (result) return keep_total<Reduction, Stacked>(place, std::move(*result));
            if constexpr (Stacked) stack<total>().pop();
            return reject<Reduction>(place, result.error());
        } else if constexpr (std::is_same_v<Result, no_value>) {
            return true;
        } else if constexpr (Stacked) {
            stack<total>().pop();
            stack<total>().refill(static_cast<Result&&>(result));
            return true;
        } else {
            return push<total>(stack<total>(), static_cast<Result&&>(result));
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

    template <class Named>
    using placeholder_of = call_of<placeholder_hook<Named>, typename Model::context, mp::mp_list<>>;

    /// Puts the node's placeholder in the place of a lost match, if it has one.
    template <int Reduction>
    AUGUR_DETAIL_COLD constexpr bool replace() {
        constexpr int node = Model::targets.at[Reduction];
        if constexpr (Model::named(node) >= 0 && !Model::is_loop(node)) {
            using placeholder = placeholder_of<named_in_model<Model, Model::named(node)>>;
            if constexpr (placeholder::possible) {
                healths_.push(health::sound);
                if constexpr (fills_places) site_.place = window_->place(last.offset, 0);
                return yield<yield_of<Model, node>, step::alternative>(
                    call_alone<placeholder>(window_->place(last.offset, 0)));
            }
        }
        healths_.push(Model::effects_only && Model::unwanted.at[node] ? health::sound : health::lost);
        return true;
    }

    static constexpr bool fills_places = slice<bool>{value_steps<Model>::fills_place, Model::reduction_count}.has(true);

    making_site<typename Model::context, fills_places> site_;
    text_window* window_; ///< null if neither lines nor text are asked for
    Listener& listener_;
    mp::mp_rename<typename value_rooms<Model, Recovering>::all, stack_set> stacks_;

    [[no_unique_address]] std::conditional_t<keeps_text, any_stack<std::size_t>, unused<1>> text_starts_;
    [[no_unique_address]] std::conditional_t<Recovering, health_stack<Key>, unused<>> healths_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
