// The lexical tokens of GraphQL, October 2021.
#pragma once

#include "ast.hpp"

#include <algorithm>

namespace graphql {

using namespace augur;

using Ignored = skip<R"([\uFEFF\t \r\n,]+)">;
struct Comment : token<R"(#[^\x00-\x08\x0A-\x1F]*)"> {};

struct Word : token<"[A-Za-z_][A-Za-z0-9_]*"> {
    static constexpr auto display_name = "a name";
};

inline constexpr fixed_text integer_part = "-?(0|[1-9][0-9]*)";
inline constexpr fixed_text exponent_part = "[eE][+-]?[0-9]+";
inline constexpr fixed_text number_end = "(?![0-9.A-Za-z_])";

struct IntValue : token<integer_part + number_end> {
    static constexpr auto display_name = "an integer";
    using value_type = ast::int_value;
};

struct FloatValue : token<integer_part + R"((\.[0-9]+()" + exponent_part + ")?|" + exponent_part + ")" + number_end> {
    static constexpr auto display_name = "a number";
    using value_type = ast::float_value;
};

struct QuotedString : token<R"re(""(?!")|"([^"\\\x00-\x08\x0A-\x1F]|\\(["\\/bfnrt]|u[0-9A-Fa-f]{4}))+")re"> {
    static constexpr auto display_name = "a string";

    static std::string action(std::string_view text) {
        std::string decoded;
        ready::append_unescaped(decoded, text.substr(1, text.size() - 2));
        return decoded;
    }
};

/// Up to two quotes, and then anything but a quote.
inline constexpr fixed_text block_piece = R"re("{0,2}([^"\\\x00-\x08\x0B\x0C\x0E-\x1F]|\\""")re";

struct BlockString : token<R"re("""(()re" + block_piece + R"(|\\))*)" + block_piece + R"re())?""")re"> {
    static constexpr auto display_name = "a string";

    /// The specification's BlockStringValue: without the common indentation, and the blank lines at both ends.
    static std::string action(std::string_view text) {
        std::vector<std::string> lines(1);
        for (text = text.substr(3, text.size() - 6); !text.empty(); text.remove_prefix(1)) {
            if (text.starts_with("\r\n") || text.starts_with(R"(\""")")) text.remove_prefix(1);
            if (text[0] == '\r' || text[0] == '\n') lines.emplace_back();
            else lines.back() += text[0];
        }
        const auto margin_of = [](const std::string& line) { return line.find_first_not_of(" \t"); };
        std::size_t common = std::string::npos;
        for (std::size_t at = 1; at < lines.size(); ++at) common = std::min(common, margin_of(lines[at]));
        while (!lines.empty() && margin_of(lines.back()) == std::string::npos) lines.pop_back();
        std::string value;
        for (std::size_t at = 0; at < lines.size(); ++at) {
            if (value.empty() && margin_of(lines[at]) == std::string::npos) continue;
            if (!value.empty()) value += '\n';
            value.append(lines[at], at == 0 ? 0 : std::min(common, lines[at].size()));
        }
        return value;
    }
};

} // namespace graphql
