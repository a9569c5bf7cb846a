// Bytes that are not `char`s, as a text.
#pragma once

#include <augur/support/build_tag.hpp>
#include <augur/support/compiler.hpp>

#include <array>
#include <cstddef>
#include <string_view>
#include <type_traits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Range>
using element_type_of = std::remove_cvref_t<decltype(*std::data(std::declval<const Range&>()))>;

/// With `-fno-char8_t`, a `u8` literal is made of `char`.
template <class T>
inline constexpr bool is_char8 = std::is_same_v<T, decltype(u8'a')> && !std::is_same_v<T, char>;

/// It is taken for a text, so that the error can say what to do with it.
template <class Range>
concept wide_text = std::is_same_v<element_type_of<Range>, char16_t> ||
                    std::is_same_v<element_type_of<Range>, char32_t> || std::is_same_v<element_type_of<Range>, wchar_t>;

template <class Range>
concept byte_range = requires(const Range& all) { std::size(all); } &&
                     (is_char8<element_type_of<Range>> || std::is_same_v<element_type_of<Range>, unsigned char> ||
                      std::is_same_v<element_type_of<Range>, std::byte> || wide_text<Range>) &&
                     !std::is_convertible_v<const Range&, std::string_view>;

/// A constant expression cannot look at bytes as another type, so there it holds a copy.
template <byte_range Range>
class as_characters {
    static_assert(!wide_text<Range>,
                  "augur: a text must be UTF-8. Convert it with decode_text, from <augur/file.hpp>.");

public:
    constexpr explicit as_characters(const Range& bytes) {
        const auto* const first = std::data(bytes);
        std::size_t size = std::size(bytes);
        if constexpr (std::is_array_v<Range> && is_char8<element_type_of<Range>>)
            if (first[size - 1] == 0) --size; // a string literal
        if (AUGUR_DETAIL_CONSTANT) {
            copy_ = new char[size + 1];
            for (std::size_t at = 0; at < size; ++at) copy_[at] = static_cast<char>(first[at]);
            view_ = {copy_, size};
        } else {
            view_ = {reinterpret_cast<const char*>(first), size};
        }
    }

    as_characters(const as_characters&) = delete;
    as_characters& operator=(const as_characters&) = delete;
    constexpr ~as_characters() {
        if (AUGUR_DETAIL_CONSTANT) delete[] copy_;
    }

    [[nodiscard]] constexpr std::string_view view() const { return view_; }

private:
    char* copy_ = nullptr;
    std::string_view view_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
