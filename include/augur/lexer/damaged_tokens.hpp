// Why no token matches at some place, and which one the author probably meant.
#pragma once

#include <augur/automaton/automaton_view.hpp>
#include <augur/support/buffer.hpp>
#include <augur/support/utf8.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// How far a text is looked at again if there are very many errors.
inline constexpr std::size_t brief_reach = 256;

/// How a scan came to a stop.
struct stuck_scan {
    int state = 0;
    int loop = 0; ///< the last state that could have taken more of the same, as in the body of a string; or 0
    const char* at = nullptr;
    const char* escape = nullptr; ///< the backslash that led out of that loop, if `escaped`
    bool escaped = false;
    bool ill_formed = false;
    int accepted = 0; ///< the last state that accepts, or 0
};

AUGUR_DETAIL_COLD constexpr bool loops(const automaton_view& lexing, int state) {
    for (int its_class = 1; its_class < lexing.classes; ++its_class)
        if (lexing.next(state, its_class) == state) return true;
    return false;
}

/// The state of the body that `state` is in, or 0: itself if it loops. After an opening quote, or a quote that may
/// begin the closing ones, it is the loop that takes every character in the same way.
AUGUR_DETAIL_COLD constexpr int body_of(const automaton_view& lexing, int state) {
    if (loops(lexing, state)) return state;
    for (int first = 1; first < lexing.classes; ++first) {
        const int body = lexing.next(state, first);
        if (body == 0 || lexing.next(body, first) != body || lexing.accepts(body) != lexing.invalid) continue;
        int alike = 0;
        int unlike = 0;
        for (int its_class = 1; its_class < lexing.classes; ++its_class)
            if (lexing.next(body, its_class) == body) ++(lexing.next(state, its_class) == body ? alike : unlike);
        if (alike > 4 * unlike) return body;
    }
    return 0;
}

AUGUR_DETAIL_COLD constexpr stuck_scan follow_until_stuck(const automaton_view& lexing, int state, const char* at,
                                                          const char* end) {
    stuck_scan stuck{state, 0, at, at};
    // Whether the scan stands in a body, and not in an escape or at the start of the token.
    const auto in_body = [&] {
        if (stuck.state == stuck.loop) return true;
        const bool plain = stuck.at != at && !stuck.escaped && lexing.accepts(stuck.state) == lexing.invalid;
        const int body = plain ? body_of(lexing, stuck.state) : loops(lexing, stuck.state) ? stuck.state : 0;
        if (body != 0) stuck.loop = body;
        return body != 0;
    };
    while (stuck.at != end) {
        const character next = lexing.classify(stuck.at, end);
        const int target = lexing.next(stuck.state, next.code);
        if ((stuck.state == stuck.loop || target == stuck.state || target == 0 || *stuck.at == '\\') && in_body()) {
            stuck.escape = stuck.at;
            stuck.escaped = target != 0 && target != stuck.state && *stuck.at == '\\';
        }
        if (target == 0) break;
        stuck.state = target;
        if (lexing.accepts(target) != lexing.invalid) stuck.accepted = target;
        stuck.at += next.size;
    }
    if (stuck.at == end) in_body();
    stuck.escaped = stuck.escaped && stuck.at != end && stuck.state != stuck.loop;
    stuck.ill_formed = !lexing.bytes && stuck.at != end && decode_apart(stuck.at, end).size == 0;
    return stuck;
}

/// Whether a scan has got stuck between two parts of a name, as after the dot of `:a.`. The name is whole without them.
AUGUR_DETAIL_COLD constexpr bool is_between_parts(const automaton_view& lexing, const stuck_scan& stuck) {
    constexpr const char* blank = " ";
    const int whole = lexing.accepts(stuck.accepted);
    for (int its_class = 1; its_class < lexing.classes && whole != lexing.invalid; ++its_class)
        if (const int next = lexing.next(stuck.state, its_class);
            lexing.accepts(next) == whole && loops(lexing, next) &&
            lexing.next(stuck.loop, lexing.classify(blank, blank + 1).code) == 0)
            return true;
    return false;
}

/// `follow_until_stuck` from the start of a token. A word that gets stuck is an unknown word, and no flawed body: only
/// a sign or a quote opens one of those.
AUGUR_DETAIL_COLD constexpr stuck_scan follow_token(const automaton_view& lexing, int root, const char* at,
                                                    const char* end) {
    stuck_scan stuck = follow_until_stuck(lexing, root, at, end);
    if (stuck.loop != 0 && !stuck.escaped && is_between_parts(lexing, stuck)) stuck.loop = 0;
    if (stuck.ill_formed || stuck.at == at || !is_word_byte(*at)) return stuck;
    for (; at != stuck.at; ++at)
        if (*at == '"' || *at == '\'') return stuck;
    stuck.loop = 0;
    stuck.escaped = false;
    return stuck;
}

/// The token code of the nearest state that accepts.
AUGUR_DETAIL_COLD constexpr int nearest_token(const automaton_view& lexing, int state) {
    ints queue(1, state);
    ints seen(lexing.states, 0);
    for (int next = 0; next < queue.size; ++next) {
        if (lexing.accepts(queue[next]) != lexing.invalid) return lexing.accepts(queue[next]);
        for (int its_class = 1; its_class < lexing.classes; ++its_class)
            if (const int target = lexing.next(queue[next], its_class); seen[target]++ == 0) queue.push(target);
    }
    return lexing.invalid;
}

/// Text that is no token, as one piece.
struct damaged_token {
    const char* end = nullptr;
    int meant = 0; ///< a token code
};

/// Passes over the flaws in a token that has a body, up to its end or that of the line; or over an unknown word.
AUGUR_DETAIL_COLD constexpr damaged_token read_damaged(const automaton_view& lexing, int root, const char* at,
                                                       const char* end) {
    stuck_scan stuck = follow_token(lexing, root, at, end);
    if (stuck.loop == 0) {
        const char* after = stuck.at != at ? stuck.at : at + lexing.classify(at, end).size;
        while (after != end && is_word_byte(after[-1]) && is_word_byte(*after))
            after += lexing.classify(after, end).size;
        return {after, stuck.at != at ? nearest_token(lexing, stuck.state) : lexing.invalid};
    }
    while (stuck.loop != 0 && lexing.accepts(stuck.state) == lexing.invalid && stuck.at != end && *stuck.at != '\n' &&
           *stuck.at != '\r') {
        const character flaw = lexing.classify(stuck.at, end);
        const bool resumes = stuck.state != stuck.loop && lexing.next(stuck.loop, flaw.code) != 0;
        stuck = follow_until_stuck(lexing, stuck.loop, stuck.at + (resumes ? 0 : flaw.size), end);
    }
    return {stuck.at, nearest_token(lexing, stuck.state)};
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
