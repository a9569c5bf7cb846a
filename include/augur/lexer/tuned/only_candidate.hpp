// The tuned way to match a simple terminal that is the only candidate for its first byte.
#pragma once

#include <augur/automaton/simple_terminals.hpp>
#include <augur/lexer/tuned/skip_run.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct candidate_match {
    int terminal = 0;
    const char* end = nullptr; ///< null if the automaton must decide
};

/// `at` is before `end`. If `more`, more text may come.
template <class Definition>
AUGUR_DETAIL_INLINE candidate_match scan_only_candidate(int mode, const char* at, const char* end, bool more,
                                                        typename simple_tables<Definition>::set wanted) {
    using lexing = lexer_tables<Definition>;
    constexpr const auto& simple = simple_tables<Definition>::simple;
    if (byte_at(at) >= lexing::shape.direct) return {};
    wanted.intersect(
        simple_tables<Definition>::starters.at[mode * lexing::shape.classes + lexing::byte_classes.at[byte_at(at)]]);
    const int terminal = wanted.sole();
    if (terminal < 0) return {};
    const simple_shape& shape = simple.shapes.at[terminal];
    if (shape.kind == simple_shape::literal) {
        if (end - at < shape.size) return {};
        for (int i = 1; i < shape.size; ++i)
            if (at[i] != shape.text[i]) return {};
        return {terminal, at + shape.size};
    }
    if (shape.kind == simple_shape::none) return {};
    const unsigned bit = 1U << shape.size;
    for (++at; at != end && (simple.members[byte_at(at)] & bit) != 0;)
        at = skip_run(simple.widest.at[shape.size], at + 1, end);
    if (at == end ? more : shape.kind == simple_shape::open_run && byte_at(at) >= 0x80) return {};
    return {terminal, at};
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
