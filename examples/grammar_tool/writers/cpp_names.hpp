// Names and text from a grammar's file, as C++.
#pragma once

#include "../grammar/text_grammar.hpp"

#include <algorithm>

namespace tool {

/// What nothing can be called: C++'s keywords and the usual macros.
inline bool is_reserved(const std::string& name) {
    constexpr std::string_view words =
        " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class"
        " compl concept const consteval constexpr constinit const_cast continue co_await co_return co_yield decltype"
        " default delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline"
        " int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public "
        "register"
        " reinterpret_cast requires return short signed sizeof static static_assert static_cast struct switch template"
        " this thread_local throw true try typedef typeid typename typeof union unsigned using virtual void volatile"
        " wchar_t while xor xor_eq"
        " NULL EOF WEOF BUFSIZ NAN INFINITY DOMAIN OVERFLOW UNDERFLOW CHAR_BIT BYTE_ORDER BIG_ENDIAN LITTLE_ENDIAN"
        " EDOM ERANGE EILSEQ EINVAL EIO EEXIST EBUSY EPERM EPIPE EFAULT EAGAIN EINTR ETIME EPROTO ECOMM EADV EREMOTE"
        " EUSERS ELOOP errno stdin stdout stderr linux unix TRUE FALSE IN OUT CONST VOID DELETE ERROR OPTIONAL ";
    const bool limit = name.ends_with("_MAX") || name.ends_with("_MIN") || name.starts_with("AUGUR_");
    return limit || words.find(' ' + name + ' ') != std::string_view::npos;
}

/// What a rule cannot be called: also the names that every header may use, and the members that augur looks for in a
/// rule.
inline bool is_taken(const std::string& name) {
    constexpr std::string_view words =
        " augur std struct_parts"
        " pattern language grammar seq alt opt star plus eps lit ilit token skip fixed_text start_rules"
        " rewrite lookahead contextual byte_mode joins_lines repeat_between as_text greedy if_ahead unless_ahead"
        " try_first full_lookahead token_for eof newline_token indent_token dedent_token"
        " augur_form action value_type fold initial placeholder display_name name_in_trees scan example ";
    return is_reserved(name) || words.find(' ' + name + ' ') != std::string_view::npos;
}

/// Whether a name looks like those that system headers define as macros.
inline bool may_be_macro(std::string_view name) {
    for (const std::string_view prefix :
         {"st_", "si_", "sa_", "s6_", "sigev_", "sched_", "h_", "d_", "ifr_", "ifc_", "ifa_"})
        if (name.starts_with(prefix)) return true;
    const bool has_capitals_only =
        std::ranges::none_of(name, [](char letter) { return letter >= 'a' && letter <= 'z'; });
    const bool has_parts = name.find('_') < name.size() - 1;
    return has_capitals_only && (has_parts || name.starts_with("SIG") || (name.starts_with('E') && name.size() > 3));
}

/// `E'` is `E_prime`, and `unary-op` is `unary_op`.
inline std::string identifier_for(std::string_view name) {
    std::string made = detail::is_letter(name[0]) ? "" : "rule_";
    for (const char letter : name) {
        if (detail::is_letter(letter) || detail::is_digit(letter)) made += letter;
        else if (detail::byte_at(&letter) >= 0x80) made += detail::writer().hex(detail::byte_at(&letter), 2).view();
        else if (!made.ends_with('_')) made += '_';
        if (letter == '\'') made += "prime";
    }
    return made;
}

/// A string literal, raw where that reads better.
inline std::string string_literal(std::string_view text) {
    const bool ascii = std::ranges::all_of(text, [](char letter) { return letter >= ' ' && letter <= '~'; });
    const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
    if (ascii && text.size() > 1 && (has("\\") || has("\"")) && !has(")\"")) return "R\"(" + std::string(text) + ")\"";
    std::string out = "\"";
    for (const char letter : text) {
        const int byte = detail::byte_at(&letter);
        if (letter == '"' || letter == '\\' || (letter == '?' && out.ends_with('?'))) out += '\\';
        if (byte >= ' ' && byte <= '~') out += letter;
        else
            out += {'\\', static_cast<char>('0' + byte / 64), static_cast<char>('0' + byte / 8 % 8),
                    static_cast<char>('0' + byte % 8)};
    }
    return out + '"';
}

} // namespace tool
