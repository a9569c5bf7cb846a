// Reads a file or standard input into UTF-8 text, however it was saved.
#pragma once

#include <augur/support/encodings.hpp>
#include <augur/support/writer.hpp>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <string>
#include <system_error>

#if defined(_WIN32)
#include <bit>
#include <fcntl.h>
#include <io.h>
#endif

namespace augur {

/// A text that was read, or why it could not be.
struct source_text {
    std::string name;  ///< the path, or `<stdin>`
    std::string text;  ///< if it was decoded, without a byte order mark
    std::string error; ///< empty on success; otherwise a sentence that begins with the name

    /// Whether the text was read.
    explicit operator bool() const { return error.empty(); }
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

AUGUR_DETAIL_COLD inline source_text with_problem(source_text source, std::string_view problem) {
    writer out;
    out.escaped(source.name) << ": " << problem;
    return {static_cast<std::string&&>(source.name), {}, out.str()};
}

AUGUR_DETAIL_COLD inline source_text decode_wide(std::string_view bytes, const encoding& coded, std::string name) {
    source_text source{static_cast<std::string&&>(name), {}, {}};
    for (std::size_t at = coded.mark; at < bytes.size(); at += coded.unit) {
        const auto unit = [&](std::size_t from) {
            return from + coded.unit <= bytes.size() ? unit_at(bytes, from, coded) : ~0UL;
        };
        unsigned long code = unit(at);
        if (coded.unit == 2 && code >> 10U == 0xD800 >> 10U && unit(at + 2) >> 10U == 0xDC00 >> 10U) {
            at += 2;
            code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
        }
        if (code > last_code_point || (code >= first_surrogate && code <= last_surrogate))
            return with_problem(source, "the text is not valid UTF-" + std::to_string(8 * coded.unit) + " at byte " +
                                            std::to_string(at));
        encode(static_cast<int>(code), [&](char part) { source.text += part; });
    }
    return source;
}

template <class Unit>
source_text decode_units(std::basic_string_view<Unit> text, std::string name) {
    const encoding coded{sizeof(Unit), std::endian::native == std::endian::big,
                         text.starts_with(Unit{0xFEFF}) ? sizeof(Unit) : 0};
    return decode_wide({reinterpret_cast<const char*>(text.data()), text.size() * sizeof(Unit)}, coded,
                       static_cast<std::string&&>(name));
}

/// `likely_size` only saves moving the text as it grows.
AUGUR_DETAIL_COLD inline source_text read_whole(std::FILE* file, std::string name, std::size_t likely_size = 0) {
    source_text source{static_cast<std::string&&>(name), {}, {}};
    constexpr std::size_t block = 1 << 16;
    source.text.reserve(likely_size + block);
    for (std::size_t got = block; got == block;) {
        const std::size_t size = source.text.size();
        source.text.resize(size + block);
        got = std::fread(source.text.data() + size, 1, block, file);
        source.text.resize(size + got);
    }
    if (std::ferror(file) != 0)
        return with_problem(source, "cannot read it: " + std::generic_category().message(errno));
    return source;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::inline AUGUR_DETAIL_BUILD {

/// Turns `bytes` in UTF-16 or UTF-32 into UTF-8, and drops a byte order mark. Other bytes stay as they are: if
/// they are not UTF-8, the parser says where.
AUGUR_DETAIL_COLD inline source_text decode_text(std::string bytes, std::string name = "<input>") {
    const detail::encoding coded = detail::detect_encoding(bytes);
    if (coded.unit > 1) return detail::decode_wide(bytes, coded, static_cast<std::string&&>(name));
    return {static_cast<std::string&&>(name), static_cast<std::string&&>(bytes.erase(0, coded.mark)), {}};
}

/// Turns wide characters into UTF-8, and drops a byte order mark.
inline source_text decode_text(std::u16string_view text, std::string name = "<input>") {
    return detail::decode_units(text, static_cast<std::string&&>(name));
}

inline source_text decode_text(std::u32string_view text, std::string name = "<input>") {
    return detail::decode_units(text, static_cast<std::string&&>(name));
}

inline source_text decode_text(std::wstring_view text, std::string name = "<input>") {
    return detail::decode_units(text, static_cast<std::string&&>(name));
}

/// Reads a file, or standard input for `-`. The bytes stay exactly as they are.
AUGUR_DETAIL_COLD inline source_text read_binary_file(const std::filesystem::path& path) {
    if (path == "-") {
#if defined(_WIN32)
        _setmode(_fileno(stdin), _O_BINARY);
#endif
        return detail::read_whole(stdin, "<stdin>");
    }
    const auto spelled = path.u8string();
    const source_text source{std::string(spelled.begin(), spelled.end()), {}, {}};
    if (source.name.find('\0') != std::string::npos)
        return detail::with_problem(source, "cannot open it: the path holds a NUL character");
    if (std::error_code ignored; std::filesystem::is_directory(path, ignored))
        return detail::with_problem(source, "it is a directory, not a file");
#if defined(_WIN32)
    std::FILE* const file = _wfopen(path.c_str(), L"rb");
#else
    std::FILE* const file = std::fopen(path.c_str(), "rb");
#endif
    if (file == nullptr)
        return detail::with_problem(source, "cannot open it: " + std::generic_category().message(errno));
    const struct closer {
        std::FILE* open;
        ~closer() { static_cast<void>(std::fclose(open)); }
    } guard{file};
    std::error_code unknown;
    const std::uintmax_t size = std::filesystem::file_size(path, unknown);
    return detail::read_whole(guard.open, source.name,
                              unknown || size > 1U << 30U ? 0 : static_cast<std::size_t>(size));
}

/// Reads a file, or standard input for `-`, and decodes it as `decode_text` does.
AUGUR_DETAIL_COLD inline source_text read_text_file(const std::filesystem::path& path) {
    source_text source = read_binary_file(path);
    if (!source) return source;
    return decode_text(static_cast<std::string&&>(source.text), source.name);
}

/// Reads all of standard input, and decodes it as `decode_text` does.
inline source_text read_standard_input() { return read_text_file("-"); }

} // namespace augur::inline AUGUR_DETAIL_BUILD
