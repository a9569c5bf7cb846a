// Calls a `scan` that takes the context of a parse.
#pragma once

#include <augur/lexer/lexeme.hpp>
#include <augur/model/definition.hpp>
#include <augur/values/action_calls.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Named, class Context>
concept scans_with = requires(Context& context, std::string_view text) {
    { Named::scan(context, text) } -> std::convertible_to<std::size_t>;
};

template <class Definition, class Context>
class context_scanner final : public scan_caller {
public:
    constexpr explicit context_scanner(Context& context) : context_(context) {}

    [[nodiscard]] constexpr std::size_t scan(int named, std::string_view text) const override {
        return mp::mp_with_index<Definition::named_count>(
            static_cast<std::size_t>(named), [&](auto index) -> std::size_t {
                using type = named_type<Definition, static_cast<int>(index.value)>;
                if constexpr (asks_context<type>() && scans_with<type, Context>) return type::scan(context_, text);
                else return no_token_here;
            });
    }

private:
    template <class Named>
    using is_served = mp::mp_bool<!asks_context<Named>() || scans_with<Named, Context>>;

    static_assert(mp::mp_all_of<typename Definition::named, is_served>::value,
                  "augur: a scan of this grammar takes a context, and this call has none of its type");

    Context& context_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
