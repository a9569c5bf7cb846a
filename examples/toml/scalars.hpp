// The values of TOML's strings, numbers and dates. Their texts have matched the grammar's tokens.
#pragma once

#include "document.hpp"

#include <augur/augur.hpp>

#include <algorithm>

namespace toml {

inline std::string_view between(std::string_view quoted, std::size_t quotes) {
    return quoted.substr(quotes, quoted.size() - 2 * quotes);
}

inline std::string unescaped(std::string_view text) {
    if (text.find('\\') == std::string_view::npos) return std::string(text);
    std::string out;
    augur::ready::append_unescaped(out, text);
    return out;
}

/// Drops a first line break, and makes each other one a line feed. With `escapes`, a backslash at the end of a line
/// takes all the white space after it.
inline std::string multi_line(std::string_view text, bool escapes) {
    text.remove_prefix(text.starts_with("\r\n") ? 2 : text.starts_with('\n') ? 1 : 0);
    std::string out;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool escape = escapes && text[at] == '\\';
        if (escape && text[at + 1] <= ' ') at = std::min(text.find_first_not_of(" \t\r\n", at + 1), text.size()) - 1;
        else if (escape) out += text.substr(at++, 2);
        else if (text[at] != '\r') out += text[at];
    }
    return escapes ? unescaped(out) : out;
}

/// Calls `convert` with the text without its underscores.
auto without_underscores(std::string_view text, auto convert) {
    if (std::ranges::find(text, '_') == text.end()) return convert(text);
    std::string digits(text);
    std::erase(digits, '_');
    return convert(digits);
}

inline augur::action_result<std::int64_t> integer_of(std::string_view text) {
    const int base = text.size() < 3 ? 10 : text[1] == 'x' ? 16 : text[1] == 'o' ? 8 : text[1] == 'b' ? 2 : 10;
    return without_underscores(text.substr(base == 10 ? 0 : 2), [base](std::string_view digits) {
        return augur::ready::to_integer<std::int64_t>(digits, base);
    });
}

inline augur::action_result<moment> moment_of(std::string_view written) {
    std::string text(written);
    const auto two_digits = [&](std::size_t at) { return (text[at] - '0') * 10 + text[at + 1] - '0'; };
    const bool has_date = text[2] != ':';
    if (has_date) {
        const int year = two_digits(0) * 100 + two_digits(2);
        const int month = two_digits(5);
        const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        const int days = month == 2                                              ? (leap ? 29 : 28)
                         : month == 4 || month == 6 || month == 9 || month == 11 ? 30
                                                                                 : 31;
        if (month < 1 || month > 12 || two_digits(8) < 1 || two_digits(8) > days)
            return augur::rejection("there is no such date");
        if (text.size() == 10) return moment{moment::kind::local_date, std::move(text)};
        text[10] = 'T';
    }
    const std::size_t time = has_date ? 11 : 0;
    if (two_digits(time) > 23 || two_digits(time + 3) > 59 || two_digits(time + 6) > 60)
        return augur::rejection("there is no such time");
    const std::size_t offset = std::min(text.find_first_of("Zz+-", time), text.size());
    const auto parts = !has_date              ? moment::kind::local_time
                       : offset < text.size() ? moment::kind::offset_date_time
                                              : moment::kind::local_date_time;
    if (text.size() == offset + 1) text.back() = 'Z';
    if (text.size() > offset + 1 && (two_digits(offset + 1) > 23 || two_digits(offset + 4) > 59))
        return augur::rejection("there is no such offset");
    if (offset > time + 8 && offset < time + 12) text.insert(offset, time + 12 - offset, '0'); // at least milliseconds
    return moment{parts, std::move(text)};
}

} // namespace toml
