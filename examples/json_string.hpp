// How the examples print a text: as a string of JSON, so that no control character reaches a terminal.
#pragma once

#include <string>
#include <string_view>

namespace example {

inline void append_json_string(std::string& out, std::string_view text) {
    out += '"';
    for (std::size_t at = 0; at < text.size(); ++at) {
        auto byte = static_cast<unsigned char>(text[at]);
        const bool upper_control =
            byte == 0xC2 && at + 1 < text.size() && static_cast<unsigned char>(text[at + 1]) < 0xA0;
        if (upper_control) byte = static_cast<unsigned char>(text[++at]);
        if (byte == '"' || byte == '\\') (out += '\\') += text[at];
        else if (byte == '\n') out += "\\n";
        else if (byte < 0x20 || byte == 0x7F || upper_control)
            ((out += "\\u00") += "0123456789"[byte >> 4U]) += "0123456789abcdef"[byte & 15U];
        else out += text[at];
    }
    out += '"';
}

} // namespace example
