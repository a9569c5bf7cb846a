// The name that a user gave to a type.
#pragma once

#include <cstddef>
#include <string_view>

#if !defined(__GNUC__) && !defined(_MSC_VER)
#include <source_location>
#endif

namespace augur::detail {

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

/// Cuts the type out of a signature, and drops its namespaces and enclosing scopes.
constexpr std::string_view unqualified(std::string_view whole) {
    if (signature_prefix == std::string_view::npos) return "rule";
    const char* const name = whole.data() + signature_prefix;
    const std::size_t size = whole.size() - signature_extra;
    std::size_t start = size;
    for (int depth = 0; start > 0; --start) {
        const char letter = name[start - 1];
        if (depth == 0 && (letter == ':' || letter == ' ')) break;
        depth += letter == '>' ? 1 : letter == '<' ? -1 : 0;
    }
    return {name + start, size - start};
}

template <class T>
inline constexpr std::string_view type_name = unqualified(signature<T>());

/// The name with its namespaces, as messages about value types need it.
template <class T>
constexpr std::string_view full_type_name() {
    if (signature_prefix == std::string_view::npos) return "a value";
    return signature<T>().substr(signature_prefix, signature<T>().size() - signature_extra);
}

} // namespace augur::detail
