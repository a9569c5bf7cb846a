// INI files, as Python's configparser reads them with no interpolation. It differs in two ways: settings may come
// before any section, and only the ASCII letters of a key are put in lower case.
#pragma once

#include <augur/augur.hpp>

#include <map>

namespace ini {
using namespace augur;

struct settings {
    std::map<std::string, std::map<std::string, std::string>> sections;
    std::string current;
    std::string* open = nullptr; ///< the value that further lines can add to
    std::size_t column = 0;      ///< of its key
    std::size_t empty_lines = 0; ///< since its last line

    /// Any line that is indented further than the last key belongs to its value, whatever it looks like.
    bool continues(const text_place& place, std::string_view line) {
        const std::size_t breaks = std::exchange(empty_lines, 0) + 1;
        if (open != nullptr && place.column > column) {
            open->append(breaks, '\n') += line;
            return true;
        }
        open = nullptr;
        column = place.column;
        return false;
    }
};

inline constexpr fixed_text blank = R"( \t\v\f\x1C-\x1F\x85\xA0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000)";
inline constexpr auto rest = R"(([^\r\n]*[^\r\n)" + blank + "])?";

// clang-format off
struct key : token<R"([^=:#;\r\n)" + blank + R"(]([^=:\r\n]*[^=:\r\n)" + blank + "])?"> {};
struct value : token<R"([^\r\n)" + blank + "]" + rest> {};
struct bracketed : token<R"(\[[^\r\n]+\])" + rest> {};
struct comment : token<R"([#;][^\r\n]*)"> { using value_type = void; };
struct line_end : token<R"(\r\n?|\n)"> { using value_type = void; };
struct assigned : seq<alt<lit<"=">, lit<":">>, opt<value>> { using value_type = std::string_view; };
// clang-format on

struct setting : with_text<alt<seq<key, opt<assigned>>, assigned>> {
    static action_result<> action(settings& all, text_place place, std::string_view line, std::string_view /*value*/) {
        if (all.continues(place, line)) return {};
        return rejection("this setting has no key");
    }

    static action_result<> action(settings& all, text_place place, std::string_view line, std::string_view written,
                                  std::optional<std::string_view> text) {
        if (all.continues(place, line)) return {};
        if (!text) return rejection("a setting needs '=' or ':'");
        std::string name(written);
        for (char& letter : name)
            letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
        const auto [entry, fresh] = all.sections[all.current].emplace(name, *text);
        if (!fresh) return rejection(name + " is set twice");
        all.open = &entry->second;
        return {};
    }
};

struct heading : seq<bracketed> {
    static action_result<> action(settings& all, text_place place, std::string_view line) {
        if (all.continues(place, line)) return {};
        all.current = line.substr(1, line.rfind(']') - 1);
        if (!all.sections.try_emplace(all.current).second && all.current != "DEFAULT")
            return rejection('[' + all.current + "] comes twice");
        return {};
    }
};

struct empty_line : eps {
    static void action(settings& all) { ++all.empty_lines; }
};

struct lines : list<alt<heading, setting, comment, empty_line>, line_end> {};
struct file : grammar<lines, contextual, order<bracketed, key>, skip<"[" + blank + "]+">> {};

} // namespace ini
