// The check that a call has the context that the grammar's `scan` functions take.
#pragma once

#include <augur/diagnostics/check_grammar.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Named, class Context>
concept scans_with = requires(Context& context, std::string_view text) {
    { Named::scan(context, text) } -> std::convertible_to<std::size_t>;
};

template <class Context>
struct is_unserved {
    template <class Named>
    using fn = mp::mp_bool<asks_context<Named>() && !scans_with<Named, Context>>;
};

/// The first named type whose `scan` takes another context, or -1. A call that cannot have one gives `void`.
template <class Definition, class Context>
constexpr int unserved_scan() {
    if constexpr (!usable<Definition>) {
        return -1;
    } else if constexpr (!lexer_tables<Definition>::shape.asks) {
        return -1;
    } else {
        constexpr int found = mp::mp_find_if_q<typename Definition::named, is_unserved<Context>>::value;
        return found < Definition::named_count ? found : -1;
    }
}

template <class Definition, int Named>
inline constexpr message_draft context_message = [] {
    message_draft draft{fault::no_context, {Named, -1, -1}};
    writer out;
    out << "augur: the scan of " << names_of<Definition>[Named].name
        << " takes a context, and this call has none of its type. Give one after the text.";
    draft.write(out);
    return draft;
}();

/// Whether every `scan` can be called with a `Context`. If not, the build stops.
template <class Definition, class Context, int Named = unserved_scan<Definition, Context>()>
inline constexpr bool serves_scans =
    !stopped_by(&stop<fault::no_context, finished_text<context_message<Definition, Named>>,
                      named_in_message<Definition, context_message<Definition, Named>>>);

template <class Definition, class Context>
inline constexpr bool serves_scans<Definition, Context, -1> = true;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
