// The calls that take a text, once more for a contiguous range of `char8_t`, `unsigned char` or `std::byte`.
#pragma once

#include <augur/calls/completions.hpp>
#include <augur/calls/find_errors.hpp>
#include <augur/calls/find_matches.hpp>
#include <augur/calls/left_parse.hpp>
#include <augur/calls/parse_events.hpp>
#include <augur/calls/render_error.hpp>
#include <augur/calls/tokenize.hpp>
#include <augur/support/byte_range.hpp>

namespace augur::inline AUGUR_DETAIL_BUILD {

/// `validate` of bytes.
template <grammar_type G, detail::byte_range Bytes, class... More>
constexpr auto validate(const Bytes& bytes, More&&... more) {
    return validate<G>(detail::as_characters(bytes).view(), static_cast<More&&>(more)...);
}

/// `parse` of bytes.
template <grammar_type G, detail::byte_range Bytes, class... More>
constexpr auto parse(const Bytes& bytes, More&&... more) {
    return parse<G>(detail::as_characters(bytes).view(), static_cast<More&&>(more)...);
}

/// `parse_prefix` of bytes.
template <grammar_type G, detail::byte_range Bytes, class... More>
constexpr auto parse_prefix(const Bytes& bytes, More&&... more) {
    return parse_prefix<G>(detail::as_characters(bytes).view(), static_cast<More&&>(more)...);
}

/// `left_parse` of bytes.
template <grammar_type G, detail::byte_range Bytes>
constexpr auto left_parse(const Bytes& bytes) {
    return left_parse<G>(detail::as_characters(bytes).view());
}

/// `find_errors` of bytes, with options in braces.
template <grammar_type G, detail::byte_range Bytes>
constexpr auto find_errors(const Bytes& bytes, const recovery_options& options) {
    return find_errors<G>(detail::as_characters(bytes).view(), options);
}

/// `find_errors` of bytes.
template <grammar_type G, detail::byte_range Bytes, class... More>
constexpr auto find_errors(const Bytes& bytes, More&&... more) {
    return find_errors<G>(detail::as_characters(bytes).view(), static_cast<More&&>(more)...);
}

/// `parse_recovering` of bytes.
template <grammar_type G, detail::byte_range Bytes, class... More>
constexpr auto parse_recovering(const Bytes& bytes, More&&... more) {
    return parse_recovering<G>(detail::as_characters(bytes).view(), static_cast<More&&>(more)...);
}

/// `parse_events` of bytes.
template <grammar_type G, detail::byte_range Bytes, class... More>
constexpr auto parse_events(const Bytes& bytes, More&&... more) {
    return parse_events<G>(detail::as_characters(bytes).view(), static_cast<More&&>(more)...);
}

/// `find_matches` of bytes.
template <grammar_type G, detail::byte_range Bytes, class... More>
constexpr auto find_matches(const Bytes& bytes, More&... more) {
    return find_matches<G>(detail::as_characters(bytes).view(), more...);
}

/// `tokenize` of bytes.
template <grammar_type G, detail::byte_range Bytes>
constexpr auto tokenize(const Bytes& bytes) {
    return tokenize<G>(detail::as_characters(bytes).view());
}

/// `completions` of bytes.
template <grammar_type G, detail::byte_range Bytes, class... More>
constexpr auto completions(const Bytes& bytes, More&&... more) {
    return completions<G>(detail::as_characters(bytes).view(), static_cast<More&&>(more)...);
}

/// `word_completions` of bytes.
template <grammar_type G, detail::byte_range Bytes, class... More>
constexpr auto word_completions(const Bytes& bytes, More&&... more) {
    return word_completions<G>(detail::as_characters(bytes).view(), static_cast<More&&>(more)...);
}

/// `parse_tree` of bytes.
template <grammar_type G, detail::omissions Omit = leave_out<>, detail::byte_range Bytes, class... More>
constexpr auto parse_tree(const Bytes& bytes, More&&... more) {
    return parse_tree<G, Omit>(detail::as_characters(bytes).view(), static_cast<More&&>(more)...);
}

/// `parse_tree_recovering` of bytes, with options in braces.
template <grammar_type G, detail::omissions Omit = leave_out<>, detail::byte_range Bytes>
constexpr auto parse_tree_recovering(const Bytes& bytes, const recovery_options& options) {
    return parse_tree_recovering<G, Omit>(detail::as_characters(bytes).view(), options);
}

/// `parse_tree_recovering` of bytes.
template <grammar_type G, detail::omissions Omit = leave_out<>, detail::byte_range Bytes, class... More>
constexpr auto parse_tree_recovering(const Bytes& bytes, More&&... more) {
    return parse_tree_recovering<G, Omit>(detail::as_characters(bytes).view(), static_cast<More&&>(more)...);
}

/// `render_error` of bytes.
template <class Definition, detail::byte_range Bytes>
std::string render_error(const detail::basic_error<Definition>& error, const Bytes& bytes,
                         const render_options& options = {}) {
    return render_error(error, detail::as_characters(bytes).view(), options);
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
