// HTTP/1.1 requests, as in RFC 9112. The fields of a head decide which body follows it.
#pragma once

#include <augur/augur.hpp>

#include <algorithm>

namespace http {
using namespace augur;

struct request {
    std::string method;
    std::string target;
    std::string version;
    std::vector<std::pair<std::string, std::string>> fields; ///< their names in lower case
    std::string body;
};

/// What the head has said so far.
struct framing {
    std::optional<std::size_t> length;
    bool coded = false;
    bool chunked = false; ///< whether that is the last coding
    int hosts = 0;
    bool old = false; ///< HTTP/1.0
};

inline std::string lower_case(std::string text) {
    for (char& letter : text) letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    return text;
}

inline constexpr fixed_text token_pattern = "[!#$%&'*+.^_`|~0-9A-Za-z-]+";
inline constexpr fixed_text quoted_pattern = R"("([\t !#-\[\]-~\x80-\xFF]|\\[\t -~\x80-\xFF])*")";
inline constexpr auto parameter_value = "(" + token_pattern + "|" + quoted_pattern + ")";

// From RFC 3986.
inline constexpr fixed_text name_char = "[A-Za-z0-9._~!$&'()*+,;=-]|%[0-9A-Fa-f]{2}";
inline constexpr auto path_and_query = "(" + name_char + "|[:@/?])*";
inline constexpr auto host_pattern = R"((\[()" + name_char + R"(|:)+\]|()" + name_char + ")+)";
inline constexpr auto absolute_form = "[A-Za-z][A-Za-z0-9+.-]*:(//" + host_pattern + ")?" + path_and_query;

using crlf = lit<"\r\n">;
// clang-format off
struct method : token<token_pattern> { static constexpr auto display_name = "a method"; };
struct target : token<"/" + path_and_query + R"(|\*|)" + absolute_form + "|" + host_pattern + ":[0-9]+"> { static constexpr auto display_name = "a target"; };
struct field_name : token<"(" + token_pattern + ")"> { static constexpr auto display_name = "a field name"; };
struct field_value : token<R"([!-~\x80-\xFF]([\t -~\x80-\xFF]*[!-~\x80-\xFF])?)"> { static constexpr auto display_name = "a value"; };
struct blanks : token<R"([ \t]+)"> { using value_type = void; };
// clang-format on

struct version : token<R"(HTTP/1\.[0-9])"> {
    static constexpr auto display_name = "HTTP/1.1";
    static std::string action(framing& head, std::string_view text) {
        head = {.length = {}, .old = text.ends_with('0')};
        return std::string(text);
    }
};

struct field_line : seq<field_name, lit<":">, opt<blanks>, opt<field_value, opt<blanks>>, crlf> {
    static std::pair<std::string, std::string> action(std::string&& name, std::optional<std::string>&& value) {
        return {lower_case(std::move(name)), std::move(value).value_or("")};
    }
};

struct coding
    : as_text<token<token_pattern>,
              star<lit<";">, token<token_pattern>, lit<"=">, alt<token<token_pattern>, token<quoted_pattern>>>> {
    static action_result<void> action(framing& head, std::string_view name) {
        if (std::exchange(head.chunked, lower_case(std::string(name)) == "chunked"))
            return rejection("chunked must be the last coding");
        return {};
    }
};
struct codings : grammar<list<opt<coding>, lit<",">>, ready::blanks, byte_mode> {};
struct host : grammar<seq<opt<token<host_pattern>>, opt<token<":[0-9]*">>>, byte_mode> {};

struct header : seq<field_line> {
    using field = std::pair<std::string, std::string>;

    static action_result<field> action(framing& head, field&& line) {
        const auto& [name, value] = line;
        if (name == "host" && ++head.hosts > 1) return rejection("there is more than one Host");
        if (name == "host" && !validate<host>(value)) return rejection("this is no host");
        if (name == "content-length") {
            const auto lengths =
                parse<grammar<list<ready::integer<std::uint32_t>, lit<",">>, ready::blanks, byte_mode>>(value);
            if (!lengths) return rejection("this is no length");
            for (const std::size_t length : *lengths)
                if (std::exchange(head.length, length).value_or(length) != length)
                    return rejection("there are two different lengths");
        }
        if (name == "transfer-encoding") {
            if (const auto listed = validate<codings>(value, head); !listed)
                return rejection(listed.error().kind == parse_error_kind::rejected ? listed.error().text()
                                                                                   : "these are no codings");
            head.coded = true;
        }
        if (head.coded && head.length) return rejection("there is both a length and a coding");
        return std::move(line);
    }
};

inline action_result<> check_head(const framing& head) {
    if (head.hosts == 0 && !head.old) return rejection("there is no Host");
    if (head.coded && (head.old || !head.chunked))
        return rejection("a request can only be coded as chunked, in HTTP/1.1");
    return {};
}

/// The empty line, and as many bytes as `Content-Length` said.
struct plain_body : scanned_token<"\r\n"> {
    static constexpr auto display_name = "an empty line";
    static std::size_t scan(const framing& head, std::string_view /*text*/) {
        return head.chunked ? no_token_here : 2 + head.length.value_or(0);
    }
    static action_result<std::string> action(framing& head, std::string_view text) {
        if (const auto checked = check_head(head); !checked) return checked.error();
        return std::string(text.substr(2));
    }
};

struct extensions : token<R"(([ \t]*;[ \t]*)" + token_pattern + R"(([ \t]*=[ \t]*)" + parameter_value + ")?)+"> {
    static constexpr auto display_name = "an extension";
    using value_type = void;
};

struct chunk_size : token<"0*[1-9A-Fa-f][0-9A-Fa-f]*"> {
    static constexpr auto display_name = "a size";
    static constexpr std::size_t count(std::string_view digits) {
        const auto size = ready::to_integer<std::size_t>(digits, 16);
        return size ? *size : ~std::size_t{0};
    }
};

struct chunks : star<counted_bytes<seq<chunk_size, alt<crlf, seq<extensions, crlf>>>>, crlf> {
    static std::string initial() { return {}; }
    static void fold(std::string& body, std::string_view chunk) { body += chunk; }
};

struct last_chunk : seq<token<"0+">, opt<extensions>, crlf, star<field_line>, crlf> {
    using value_type = void;
};

struct empty_line : seq<crlf> {
    static action_result<> action(framing& head) { return check_head(head); }
};

struct message : seq<method, lit<" ">, target, lit<" ">, version, crlf, star<header>,
                     alt<plain_body, seq<empty_line, chunks, last_chunk>>> {
    using value_type = request;
};

/// An empty line between two requests is passed over.
struct arrival : alt<message, crlf> {
    using value_type = std::optional<request>;
};

struct requests : grammar<arrival, contextual, byte_mode> {};

} // namespace http
