// Users' text as a label in the language of Graphviz.
#pragma once

#include <augur/support/writer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Writes text into a quoted string of DOT, where a backslash, a quote and an entity would each mean something.
/// Graphviz refuses a very long one, so it is cut.
inline void write_for_dot(writer& out, std::string_view text) {
    writer plain;
    for (const char letter : plain.escaped(short_text<200>(text).view()).view()) {
        if (letter == '&') out << "&amp;";
        else (letter == '"' || letter == '\\' ? out << '\\' : out) << letter;
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
