// Chooses the options for a grammar. It uses only those that are proven to keep every sentence: `rewrite`, `lookahead`,
// `contextual` and `full_lookahead`.
#pragma once

#include "checking.hpp"

namespace tool {

/// A grammar with its options, and what the library says about it.
struct settled_language {
    const language source;
    const checked_language checked{source, source.chosen.settings};

    settled_language(text_grammar shaped, const text_grammar& spelling, const options& chosen)
        : source(std::move(shaped), spelling, chosen) {}
};

/// Puts a grammar into the form that the library takes, and settles it if it is `chosen` so. The result refers to
/// `as_read`.
std::unique_ptr<settled_language> settle(text_grammar& as_read, options chosen);

} // namespace tool
