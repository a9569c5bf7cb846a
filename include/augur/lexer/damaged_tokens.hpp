// Why no token matches at some place, and which one the author probably meant.
#pragma once

#include <augur/lexer/scan_plain.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// How a scan came to a stop.
struct stuck_scan {
    int state = 0;
    int loop = 0; ///< the last state that could have taken more of the same, as in the body of a string; or 0
    const char* at = nullptr;
    const char* escape = nullptr; ///< the backslash that led out of that loop, if `escaped`
    bool escaped = false;
    bool ill_formed = false;
};

template <class Tables>
AUGUR_DETAIL_COLD constexpr bool loops(int state) {
    for (int its_class = 1; its_class < Tables::shape.classes; ++its_class)
        if (Tables::next(state, its_class) == state) return true;
    return false;
}

/// The state of the body that `state` is in, or 0: itself if it loops. After an opening quote, or a quote that may
/// begin the closing ones, it is the loop that takes every character in the same way.
template <class Tables>
AUGUR_DETAIL_COLD constexpr int body_of(int state) {
    if (loops<Tables>(state)) return state;
    for (int first = 1; first < Tables::shape.classes; ++first) {
        const int body = Tables::next(state, first);
        if (body == 0 || Tables::next(body, first) != body || Tables::accepts.at[body] != Tables::invalid) continue;
        int alike = 0;
        int unlike = 0;
        for (int its_class = 1; its_class < Tables::shape.classes; ++its_class)
            if (Tables::next(body, its_class) == body) ++(Tables::next(state, its_class) == body ? alike : unlike);
        if (alike > 4 * unlike) return body;
    }
    return 0;
}

template <class Tables>
AUGUR_DETAIL_COLD constexpr stuck_scan follow_until_stuck(int state, const char* at, const char* end) {
    stuck_scan stuck{state, 0, at, at};
    // Whether the scan stands in a body, and not in an escape or at the start of the token.
    const auto in_body = [&] {
        if (stuck.state == stuck.loop) return true;
        const bool plain = stuck.at != at && !stuck.escaped && Tables::accepts.at[stuck.state] == Tables::invalid;
        const int body = plain ? body_of<Tables>(stuck.state) : loops<Tables>(stuck.state) ? stuck.state : 0;
        if (body != 0) stuck.loop = body;
        return body != 0;
    };
    while (stuck.at != end) {
        const character next = Tables::classify(stuck.at, end);
        const int target = Tables::next(stuck.state, next.code);
        if ((stuck.state == stuck.loop || target == stuck.state || target == 0 || *stuck.at == '\\') && in_body()) {
            stuck.escape = stuck.at;
            stuck.escaped = target != 0 && target != stuck.state && *stuck.at == '\\';
        }
        if (target == 0) break;
        stuck.state = target;
        stuck.at += next.size;
    }
    if (stuck.at == end) in_body();
    stuck.escaped = stuck.escaped && stuck.at != end && stuck.state != stuck.loop;
    stuck.ill_formed = !Tables::bytes && stuck.at != end && decode(stuck.at, end).size == 0;
    return stuck;
}

/// `follow_until_stuck` from the start of a token. A word that gets stuck is an unknown word, and no flawed body: only
/// a sign or a quote opens one of those.
template <class Tables>
constexpr stuck_scan follow_token(int root, const char* at, const char* end) {
    stuck_scan stuck = follow_until_stuck<Tables>(root, at, end);
    if (stuck.ill_formed || stuck.at == at || !is_word_byte(*at)) return stuck;
    for (; at != stuck.at; ++at)
        if (*at == '"' || *at == '\'') return stuck;
    stuck.loop = 0;
    stuck.escaped = false;
    return stuck;
}

/// The token code of the nearest state that accepts.
template <class Tables>
constexpr int nearest_token(int state) {
    ints queue(1, state);
    ints seen(Tables::shape.states, 0);
    for (int next = 0; next < queue.size; ++next) {
        if (Tables::accepts.at[queue[next]] != Tables::invalid) return Tables::accepts.at[queue[next]];
        for (int its_class = 1; its_class < Tables::shape.classes; ++its_class)
            if (const int target = Tables::next(queue[next], its_class); seen[target]++ == 0) queue.push(target);
    }
    return Tables::invalid;
}

/// Text that is no token, as one piece.
struct damaged_token {
    const char* end = nullptr;
    int meant = 0; ///< a token code
};

/// Passes over the flaws in a token that has a body, up to its end or that of the line; or over an unknown word.
template <class Tables>
constexpr damaged_token read_damaged(int root, const char* at, const char* end) {
    stuck_scan stuck = follow_token<Tables>(root, at, end);
    if (stuck.loop == 0) {
        const char* after = stuck.at != at ? stuck.at : at + Tables::classify(at, end).size;
        while (after != end && is_word_byte(after[-1]) && is_word_byte(*after))
            after += Tables::classify(after, end).size;
        return {after, stuck.at != at ? nearest_token<Tables>(stuck.state) : Tables::invalid};
    }
    while (stuck.loop != 0 && Tables::accepts.at[stuck.state] == Tables::invalid && stuck.at != end &&
           *stuck.at != '\n' && *stuck.at != '\r') {
        const character flaw = Tables::classify(stuck.at, end);
        const bool resumes = stuck.state != stuck.loop && Tables::next(stuck.loop, flaw.code) != 0;
        stuck = follow_until_stuck<Tables>(stuck.loop, stuck.at + (resumes ? 0 : flaw.size), end);
    }
    return {stuck.at, nearest_token<Tables>(stuck.state)};
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
