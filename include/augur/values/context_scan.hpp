// Calls a `scan` that takes the context of a parse.
#pragma once

#include <augur/diagnostics/context_check.hpp>
#include <augur/lexer/lexeme.hpp>
#include <augur/values/action_calls.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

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
    Context& context_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
