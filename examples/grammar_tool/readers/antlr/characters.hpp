// ANTLR's literals and sets of characters.
#pragma once

#include "../../analysis/patterns.hpp"
#include "antlr.hpp"
#include "more_properties.hpp"

namespace tool::antlr {

/// Takes a character or an escape off `text`.
inline int take_unit(std::string_view& text, const text_place& place) {
    constexpr std::string_view letters = "nrtbf";
    const bool is_escape = text.size() > 1 && text[0] == '\\';
    text.remove_prefix(is_escape ? 1 : 0);
    const detail::character next = detail::decode(text.data(), text.data() + text.size());
    text.remove_prefix(static_cast<std::size_t>(next.size));
    if (!is_escape || !(detail::is_letter(next.code) || detail::is_digit(next.code))) return next.code;
    if (const std::size_t at = letters.find(static_cast<char>(next.code)); at != std::string_view::npos)
        return "\n\r\t\b\f"[at];
    const bool has_braces = text.starts_with('{');
    const std::size_t end = has_braces ? text.find('}') : 4;
    int code = next.code == 'u' && end <= std::min<std::size_t>(text.size(), 7) && end > 1 ? 0 : -1;
    for (std::size_t at = has_braces ? 1 : 0; code >= 0 && at < end; ++at)
        code = detail::hex_value(text[at]) < 0 ? -1 : 16 * code + detail::hex_value(text[at]);
    if (code < 0 || code > detail::last_code_point)
        throw file_error{R"(this has a wrong escape; there are \n \r \t \b \f \uHHHH and \u{H...})", place};
    text.remove_prefix(end + (has_braces ? 1 : 0));
    return code;
}

/// The characters between the quotes. Two surrogates are one.
inline std::vector<int> codes_in(std::string_view quoted, const text_place& place) {
    constexpr int first_low = 0xDC00;
    std::vector<int> codes;
    for (std::string_view rest = quoted.substr(1, quoted.size() - 2); !rest.empty();) {
        const int code = take_unit(rest, place);
        if (code >= first_low && code <= detail::last_surrogate && !codes.empty() &&
            codes.back() >= detail::first_surrogate && codes.back() < first_low)
            codes.back() = 0x10000 + ((codes.back() - detail::first_surrogate) << 10) + code - first_low;
        else codes.push_back(code);
    }
    if (codes.empty()) throw file_error{"a literal cannot be empty", place};
    return codes;
}

inline expression literal_of(const std::vector<int>& codes, const text_place& place) {
    expression made{expression::literal, place};
    for (const int code : codes) {
        if (detail::holds(surrogates(), code)) return impossible(place);
        detail::encode(code, [&](char unit) { made.text += unit; });
    }
    return made;
}

inline expression characters_of(detail::int_span bounds, const text_place& place, std::string spelling = {}) {
    if (without(bounds, surrogates()).size == 0) return impossible(place);
    return {expression::characters, place, std::move(spelling), {}, {bounds.begin(), bounds.end()}};
}

/// As in ANTLR, a range gets another case only if both its ends have one.
inline detail::ints range_of(int low, int high, bool any_case, const text_place& place) {
    if (high < low) throw file_error{"a range must go from a character to a later one", place};
    detail::ints bounds = detail::ints::of({low, high + 1});
    const auto has_cases = [](int code) {
        const detail::ints all = detail::with_all_cases(detail::all_of_unicode, detail::ints::of({code, code + 1}));
        return all.size > 2 || all[1] > all[0] + 1;
    };
    if (any_case && has_cases(low) && has_cases(high) && (high >= 0x80 || (low < 'a') == (high < 'a')))
        return detail::with_all_cases(detail::all_of_unicode, bounds);
    return bounds;
}

/// ANTLR ignores case in the name of a property, and takes `-` for `_`. Gives the property, and a name for it.
inline std::pair<const detail::unicode_property*, std::string>
find_property(detail::slice<detail::unicode_property> all, std::string_view wanted) {
    const auto folded = [](std::string_view text) {
        std::string plain;
        for (const char letter : text) plain += letter == '-' ? '_' : static_cast<char>(detail::to_lower(letter));
        return plain;
    };
    const std::size_t sign = wanted.find('=');
    for (const detail::unicode_property& each : all)
        if (folded(each.names).find(' ' + folded(wanted.substr(sign + 1)) + ' ') != std::string::npos &&
            (sign == std::string_view::npos
                 ? !each.kinds.starts_with(" GCB")
                 : folded(each.kinds).find(' ' + folded(wanted.substr(0, sign)) + ' ') != std::string::npos))
            return {&each, std::string(each.names.substr(1, each.names.find(' ', 1) - 1))};
    return {};
}

/// `text` has its brackets. A set with properties that regexes know keeps their names.
inline expression read_set(std::string_view text, bool any_case, const text_place& place) {
    detail::ints listed;
    detail::ints named;
    std::string names;
    for (text = text.substr(1, text.size() - 2); !text.empty();) {
        if (text.starts_with("\\p{") || text.starts_with("\\P{")) {
            const std::string_view wanted = text.substr(3, text.find('}') - 3);
            auto [property, name] = find_property(detail::all_of_unicode.properties, wanted);
            detail::ints& into = property != nullptr ? named : listed;
            if (property != nullptr) names += std::string(text.substr(0, 3)) + name + '}';
            else
                property = find_property({more_properties, static_cast<int>(std::size(more_properties))}, wanted).first;
            if (property == nullptr || 3 + wanted.size() == text.size())
                throw file_error{"the Unicode property " + augur::printable(wanted) + " is not known", place};
            if (text[1] == 'p') into = detail::unite_ranges(into, property->bounds);
            else into = detail::unite_ranges(into, detail::complement(property->bounds, detail::last_code_point));
            text.remove_prefix(wanted.size() + 4);
            continue;
        }
        const int low = take_unit(text, place);
        const bool is_range = text.size() > 1 && text[0] == '-';
        text.remove_prefix(is_range ? 1 : 0);
        listed = detail::unite_ranges(listed, range_of(low, is_range ? take_unit(text, place) : low, any_case, place));
    }
    if (listed.size == 0 && named.size == 0) throw file_error{"a set cannot be empty", place};
    return characters_of(
        detail::unite_ranges(listed, named), place,
        names.empty() ? "" : '[' + names + pattern_writer::class_members(without(listed, surrogates())) + ']');
}

} // namespace tool::antlr
