// The name that a user gave to a type.
#pragma once

#include <augur/support/build_tag.hpp>
#include <cstddef>
#include <string_view>

#if !defined(__GNUC__) && !defined(_MSC_VER)
#include <source_location>
#endif

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class T>
constexpr std::string_view signature() {
#if defined(__GNUC__)
    return {__PRETTY_FUNCTION__, sizeof(__PRETTY_FUNCTION__) - 1};
#elif defined(_MSC_VER)
    return __FUNCSIG__;
#else
    return std::source_location::current().function_name();
#endif
}

inline constexpr std::size_t signature_prefix = signature<double>().find("double");
inline constexpr std::size_t signature_extra = signature<double>().size() - std::string_view("double").size();

/// Cuts the type out of a signature, and drops its namespaces and enclosing scopes. Template arguments are dropped too
/// if there is a text among them, which compilers spell out at great length.
constexpr std::string_view unqualified(std::string_view whole) {
    if (signature_prefix == std::string_view::npos) return "rule";
    const char* const name = whole.data() + signature_prefix;
    const std::size_t size = whole.size() - signature_extra;
    std::size_t start = 0;
    std::size_t arguments = size;
    std::size_t end = size;
    int depth = 0;
    char quote = 0;
    for (std::size_t at = 0; at < size; ++at) {
        const char letter = name[at];
        if (quote != 0) {
            if (letter == '\\') ++at;
            else if (letter == quote) quote = 0;
        } else if (letter == '"' || letter == '\'') {
            quote = letter;
        } else if (letter == '<') {
            if (depth++ == 0) arguments = at;
        } else if (letter == '>') {
            --depth;
        } else if (letter == '{' && depth > 0) {
            end = arguments;
        } else if (depth == 0 && (letter == ':' || letter == ' ')) {
            start = at + 1;
            end = size;
        }
    }
    return {name + start, end - start};
}

template <class T>
inline constexpr std::string_view type_name = unqualified(signature<T>());

/// The name with its namespaces, as messages about value types need it.
template <class T>
constexpr std::string_view full_type_name() {
    if (signature_prefix == std::string_view::npos) return "a value";
    return signature<T>().substr(signature_prefix, signature<T>().size() - signature_extra);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
