// An error with its source line.
#pragma once

#include <augur/errors/render.hpp>
#include <augur/parser/open_brackets.hpp>

namespace augur::inline AUGUR_DETAIL_BUILD {

/// `text` with its control characters and ill-formed bytes as escapes, so that a terminal only shows it.
AUGUR_DETAIL_APART inline std::string printable(std::string_view text) { return detail::writer().escaped(text).str(); }

/// The error as `file:line:column: error: ...`, its line of `text` with a caret, and a note at the opener of an
/// unclosed bracket. `text` is the input that gave the error. Nothing in it reaches a terminal unescaped.
template <class Definition>
AUGUR_DETAIL_COLD std::string render_error(const detail::basic_error<Definition>& error, std::string_view text,
                                           const render_options& options = {}) {
    const detail::error_facts& facts = detail::access::facts(error);
    detail::writer out;
    detail::writer said;
    said << detail::access::describe_at_cause(error);
    if (Definition::options.grammar.bytes && detail::is_binary_around(text, facts.cause.offset))
        said << " (offset " << facts.cause.offset << ')';
    detail::write_diagnostic(out, options, facts.cause, false, said.view());
    if (facts.cause.offset > text.size() || facts.wide_encoding != 0) return out.str();
    detail::write_source_line(out, text, facts.cause, options.colour);
    if constexpr (detail::usable<Definition>) {
        // After a repair, the bracket matters only if its closer is what was missing.
        const bool mended = facts.repair != detail::repair_kind::none &&
                            detail::literals_of<Definition>[facts.repair_terminal].find_first_of(")]}") != 0;
        if (mended || error.kind > parse_error_kind::unexpected_end) return out.str();
        if (const detail::lexeme opener = detail::unclosed_bracket(error, text); opener.size > 0) {
            const text_place place =
                detail::text_window(text, Definition::options.grammar.bytes).place(opener.offset, opener.size);
            detail::writer words;
            detail::write_diagnostic(out, options, place, true,
                                     (words << "to match this ").quoted(opener.text()).view());
            detail::write_source_line(out, text, place, options.colour);
        }
    }
    return out.str();
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
