// What the example programs share: reading an input, and showing its errors.
#pragma once

#include <augur/augur.hpp>
#include <augur/file.hpp>

#include <iostream>

namespace example {

/// The exit codes.
enum status : int { valid = 0, invalid = 1, unreadable = 2 };

/// Reads a file, or standard input for "-". If that fails, it says why.
inline augur::source_text read(const char* path, bool decode = true) {
    augur::source_text source = decode ? augur::read_text_file(path) : augur::read_binary_file(path);
    if (!source) std::cerr << source.error << '\n';
    return source;
}

/// The argument itself, or all of standard input for "-".
inline augur::source_text read_argument(const char* argument) {
    return std::string_view(argument) == "-" ? read(argument, false) : augur::source_text{"<argument>", argument, {}};
}

/// Names the cause of an error that stands between two parts of a text, if it is a common one.
using hint_function = const char* (*)(std::string_view before, std::string_view after);

template <class Error>
status show(const Error& error, const augur::source_text& source, hint_function hint = nullptr) {
    std::cerr << augur::render_error(error, source.text, {.file = source.name});
    const std::string_view text = source.text;
    if (const char* const cause =
            hint == nullptr ? nullptr : hint(text.substr(0, error.offset), text.substr(error.offset)))
        std::cerr << "note: " << cause << '\n';
    return invalid;
}

/// Shows every syntax error.
template <class Grammar>
status check(const augur::source_text& source, hint_function hint = nullptr) {
    if (augur::validate<Grammar>(source.text)) return valid;
    for (const auto& error : augur::find_errors<Grammar>(source.text)) show(error, source, hint);
    return invalid;
}

inline status usage(const char* text) {
    std::cerr << "usage: " << text << '\n';
    return unreadable;
}

} // namespace example
