// The form that the option `skip` has in a definition, whose name is part of most symbols. Those spell out a text at
// ten characters for each byte, and a number at less than three.
#pragma once

#include <augur/notation/options.hpp>

#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

using packed_bytes = unsigned long long;

template <std::size_t Size, packed_bytes... Words>
struct packed_skip {
    static consteval fixed_text<Size> pattern() {
        const packed_bytes words[] = {Words...};
        fixed_text<Size> text;
        for (std::size_t at = 0; at < Size; ++at) text.data[at] = static_cast<char>(words[at / 8] >> at % 8 * 8);
        return text;
    }

    using augur_form = packed_skip;
    using augur_texts = text_notation<texted::skip, pattern()>;
};

consteval packed_bytes eight_bytes(const char* text, std::size_t size, std::size_t from) {
    packed_bytes word = 0;
    for (std::size_t at = 0; at < 8 && from + at < size; ++at)
        word |= packed_bytes{static_cast<unsigned char>(text[from + at])} << at * 8;
    return word;
}

template <class Option>
struct option_packing {
    using type = Option;
};

template <std::size_t Size, fixed_text<Size> Pattern>
struct option_packing<skip<Pattern>> {
    template <std::size_t... Word>
    static packed_skip<Size, eight_bytes(Pattern.data, Size, Word * 8)...> pack(std::index_sequence<Word...> words);
    using type = decltype(pack(std::make_index_sequence<(Size + 7) / 8>()));
};

template <class Option>
using packed_option = typename option_packing<Option>::type;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
