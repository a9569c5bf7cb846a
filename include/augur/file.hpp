// Reads a file or standard input into UTF-8 text, however it was saved.
#pragma once

#include <augur/errors/error_facts.hpp>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <string>
#include <system_error>

#if defined(_WIN32)
#include <fcntl.h>
#include <io.h>
#endif

namespace augur {

/// A text that was read, or why it could not be.
struct source_text {
    std::string name;  ///< the path, or `<stdin>`
    std::string text;  ///< without a byte order mark
    std::string error; ///< empty on success; otherwise a sentence that begins with the name

    /// Whether the text was read.
    explicit operator bool() const { return error.empty(); }
};

} // namespace augur

namespace augur::detail {

struct encoding {
    std::size_t unit = 1; ///< in bytes
    bool big_endian = false;
    std::size_t mark = 0;
};

inline unsigned long unit_at(std::string_view bytes, std::size_t at, const encoding& coded) {
    unsigned long value = 0;
    for (std::size_t i = 0; i < coded.unit; ++i)
        value = value << 8U | static_cast<unsigned char>(bytes[at + (coded.big_endian ? i : coded.unit - 1 - i)]);
    return value;
}

/// By the byte order mark, or else by the zero bytes, which UTF-8 text does not have and a wide encoding has
/// at the same end of many units. Text that has a zero unit is not taken for a wide encoding.
inline encoding detect_encoding(std::string_view bytes) {
    if (byte_order_mark(bytes.data(), bytes.size()) != 0) return {1, false, 3};
    const encoding candidates[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (const encoding& coded : candidates)
        if (bytes.size() >= coded.unit && unit_at(bytes, 0, coded) == 0xFEFF)
            return {coded.unit, coded.big_endian, coded.unit};
    const std::string_view sample = bytes.substr(0, 4096);
    encoding best;
    std::size_t most = 0;
    for (const encoding& coded : candidates) {
        std::size_t narrow = 0;
        bool possible = bytes.size() % coded.unit == 0;
        for (std::size_t at = 0; possible && at < sample.size(); at += coded.unit) {
            const unsigned long value = unit_at(sample, at, coded);
            possible = value != 0 && value <= last_code_point;
            narrow += value < 0x100 ? 1 : 0;
        }
        // Few zeros could be stray ones, unless the text is not UTF-8 either.
        bool utf8 = true;
        for (std::size_t at = 0; utf8 && at < sample.size();) {
            const int size = decode(&bytes[at], bytes.data() + bytes.size()).size;
            utf8 = size > 0;
            at += static_cast<std::size_t>(size);
        }
        if (possible && narrow > most && (!utf8 || 3 * narrow * coded.unit >= 2 * sample.size())) {
            best = coded;
            most = narrow;
        }
    }
    return best;
}

inline source_text read_whole(std::FILE* file, std::string name) {
    source_text source{static_cast<std::string&&>(name), {}, {}};
    constexpr std::size_t block = 1 << 16;
    for (std::size_t got = block; got == block;) {
        const std::size_t size = source.text.size();
        source.text.resize(size + block);
        got = std::fread(source.text.data() + size, 1, block, file);
        source.text.resize(size + got);
    }
    if (std::ferror(file) != 0) source.error = std::generic_category().message(errno);
    return source;
}

inline source_text with_problem(source_text source, std::string_view problem) {
    writer out;
    out.escaped(source.name) << ": " << problem;
    return {static_cast<std::string&&>(source.name), {}, out.str()};
}

} // namespace augur::detail

namespace augur {

/// Turns `bytes` in UTF-16 or UTF-32 into UTF-8, and drops a byte order mark. Other bytes stay as they are: if
/// they are not UTF-8, the parser says where.
inline source_text decode_text(std::string bytes, std::string name = "<input>") {
    const detail::encoding coded = detail::detect_encoding(bytes);
    source_text source{static_cast<std::string&&>(name), {}, {}};
    if (coded.unit == 1) {
        source.text = static_cast<std::string&&>(bytes.erase(0, coded.mark));
        return source;
    }
    for (std::size_t at = coded.mark; at < bytes.size(); at += coded.unit) {
        const auto unit = [&](std::size_t from) {
            return from + coded.unit <= bytes.size() ? detail::unit_at(bytes, from, coded) : ~0UL;
        };
        unsigned long code = unit(at);
        if (coded.unit == 2 && code >> 10U == 0xD800 >> 10U && unit(at + 2) >> 10U == 0xDC00 >> 10U) {
            at += 2;
            code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
        }
        if (code > detail::last_code_point || (code >= detail::first_surrogate && code <= detail::last_surrogate))
            return detail::with_problem(source, "the text is not valid UTF-" + std::to_string(8 * coded.unit) +
                                                    " at byte " + std::to_string(at));
        detail::encode(static_cast<int>(code), [&](char byte) { source.text += byte; });
    }
    return source;
}

/// Reads all of standard input, and decodes it as `decode_text` does.
inline source_text read_standard_input() {
#if defined(_WIN32)
    _setmode(_fileno(stdin), _O_BINARY);
#endif
    source_text source = detail::read_whole(stdin, "<stdin>");
    if (!source) return detail::with_problem(source, "cannot read it: " + source.error);
    return decode_text(static_cast<std::string&&>(source.text), source.name);
}

/// Reads a file, or standard input for `-`, and decodes it as `decode_text` does.
inline source_text read_text_file(const std::filesystem::path& path) {
    if (path == "-") return read_standard_input();
    const std::u8string spelled = path.u8string();
    source_text source{std::string(spelled.begin(), spelled.end()), {}, {}};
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
    source = detail::read_whole(guard.open, source.name);
    if (!source) return detail::with_problem(source, "cannot read it: " + source.error);
    return decode_text(static_cast<std::string&&>(source.text), source.name);
}

} // namespace augur
