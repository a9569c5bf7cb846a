// Token rules as regexes.
#pragma once

#include "../grammar/text_grammar.hpp"

#include <algorithm>

namespace tool {

/// Text of a regex; or, if it has a `rule`, the place of that rule's regex.
struct piece {
    std::string text;
    const tool::rule* rule = nullptr;
};

class pattern_writer {
public:
    explicit pattern_writer(const text_grammar& grammar) : grammar_(grammar) {}

    /// The regex for `part`, with the rules that it names left as pieces.
    std::vector<piece> pieces(const expression& part) {
        std::vector<piece> out(1);
        write(out, part, binding::choice);
        std::erase_if(out, [](const piece& each) { return each.rule == nullptr && each.text.empty(); });
        return out;
    }

    /// The regex for `part`, written out.
    std::string whole(const expression& part) {
        const nesting guard(*this, part);
        std::string text;
        for (const piece& each : pieces(part)) {
            if (each.rule != nullptr && !written_.contains(each.rule)) written_[each.rule] = whole(each.rule->body);
            text += each.rule == nullptr ? each.text : written_[each.rule];
            if (text.size() > longest)
                throw file_error{"written out, this token is longer than " + std::to_string(longest) + " bytes",
                                 part.place};
        }
        return text;
    }

    /// The characters of an expression that is one character, if it is.
    std::optional<detail::ints> as_set(const expression& part) {
        if (part.kind == expression::characters) return detail::ints(span_of(part.bounds));
        if (const auto codes = codes_of(part.text); part.kind == expression::literal && codes.size() == 1) {
            const int small = part.any_case ? detail::to_lower(codes[0]) : codes[0];
            const int capital = small - (part.any_case && detail::is_letter(small) ? 'a' - 'A' : 0);
            return detail::unite_ranges(detail::ints::of({capital, capital + 1}), detail::ints::of({small, small + 1}));
        }
        if (part.kind == expression::name) {
            const nesting guard(*this, part);
            const rule* const named = &grammar_.rules[grammar_.index_of(part)];
            if (!sets_.contains(named)) sets_.emplace(named, as_set(named->body));
            return sets_.at(named);
        }
        if (part.kind != expression::choice && part.kind != expression::difference) return std::nullopt;
        std::optional<detail::ints> all;
        for (const expression& child : part.children) {
            const auto set = as_set(child);
            if (!set) return std::nullopt;
            if (!all) all = set;
            else all = part.kind == expression::choice ? detail::unite_ranges(*all, *set) : without(*all, *set);
        }
        return all;
    }

    /// What stands between the brackets of a class.
    static std::string class_members(detail::int_span bounds) {
        std::string text;
        for (int i = 0; i < bounds.size; i += 2) {
            constexpr std::string_view special = R"(\[]^-&:)";
            text += character(bounds[i], special);
            if (bounds[i + 1] > bounds[i] + 2) text += '-';
            if (bounds[i + 1] > bounds[i] + 1) text += character(bounds[i + 1] - 1, special);
        }
        return text;
    }

    static std::vector<int> codes_of(std::string_view text) {
        std::vector<int> codes;
        while (!text.empty()) {
            const detail::character next = detail::decode(text.data(), text.data() + text.size());
            codes.push_back(next.code);
            text.remove_prefix(static_cast<std::size_t>(next.size));
        }
        return codes;
    }

private:
    static constexpr std::size_t longest = 50'000;
    static constexpr int deepest = 60;

    /// How tightly a regex holds together.
    enum class binding { choice, sequence, atom };

    struct nesting {
        int& depth;
        nesting(pattern_writer& writer, const expression& part) : depth(++writer.depth_) {
            if (depth > deepest)
                throw file_error{"a token cannot contain itself, or nest more than " + std::to_string(deepest) +
                                     " rules",
                                 part.place};
        }
        ~nesting() { --depth; }
    };

    static std::string character(int code, std::string_view special) {
        detail::writer out;
        const std::size_t control = std::string_view("\t\n\r").find(static_cast<char>(code));
        if (code >= ' ' && code <= '~')
            out << (special.find(static_cast<char>(code)) == std::string_view::npos ? "" : "\\")
                << static_cast<char>(code);
        else if (code < ' ' && control != std::string_view::npos) out << '\\' << "tnr"[control];
        else if (code <= 0xFFFF) (out << (code <= 0xFF ? "\\x" : "\\u")).hex(code, code <= 0xFF ? 2 : 4);
        else (out << "\\u{").hex(code, code <= 0xFFFFF ? 5 : 6) << '}';
        return out.str();
    }

    static std::string plain_character(int code) { return character(code, R"(\.[]()|*+?{}^$)"); }

    static std::string class_of(detail::ints bounds, const text_place& place) {
        const detail::ints others = without(detail::complement(bounds, detail::last_code_point), surrogates());
        bounds = without(bounds, surrogates());
        if (bounds.size == 0) throw file_error{"no character is in this class", place};
        if (bounds.size == 2 && bounds[1] == bounds[0] + 1) return plain_character(bounds[0]);
        const bool negated = others.size > 0 && others.size < bounds.size;
        if (negated) bounds = others;
        return (negated ? "[^" : "[") + class_members(bounds) + ']';
    }

    static std::string counts_of(const std::vector<int>& bounds) {
        const std::string most = bounds[1] < 0 ? "," : bounds[1] == bounds[0] ? "" : ',' + std::to_string(bounds[1]);
        return '{' + std::to_string(bounds[0]) + most + '}';
    }

    /// A choice of single characters becomes one class, unless it has names to keep.
    static bool is_class(const expression& part) {
        if (part.kind == expression::literal) return codes_of(part.text).size() == 1;
        if (part.kind == expression::choice) return std::ranges::all_of(part.children, is_class);
        return (part.kind == expression::characters && part.text.empty()) || part.kind == expression::difference;
    }

    /// The alternatives of a choice, with the single characters as one.
    static std::vector<expression> with_one_class(const expression& choice) {
        std::vector<expression> others;
        std::vector<expression> singles;
        for (const expression& child : choice.children) (is_class(child) ? singles : others).push_back(child);
        if (singles.size() < 2) return choice.children;
        others.insert(others.begin() + (std::ranges::find_if(choice.children, is_class) - choice.children.begin()),
                      joined(expression::choice, choice.place, std::move(singles)));
        return others;
    }

    binding binding_of(const expression& part) {
        if (part.kind == expression::prose) throw prose_error(part);
        if (part.kind == expression::token) return binding_of(part.children[0]);
        if (is_class(part) || part.kind == expression::characters) return binding::atom;
        if (part.kind != expression::name)
            return part.kind == expression::choice || part.kind == expression::regex ? binding::choice
                                                                                     : binding::sequence;
        const nesting guard(*this, part);
        return binding_of(grammar_.rules[grammar_.index_of(part)].body);
    }

    void write(std::vector<piece>& out, const expression& part, binding needed) {
        if (part.kind == expression::token) return write(out, part.children[0], needed);
        if (part.kind >= expression::as_text) throw file_error{"a token cannot hold a layout token", part.place};
        const bool grouped = binding_of(part) < needed;
        if (grouped) out.back().text += '(';
        if (is_class(part)) {
            out.back().text += class_of(as_set(part).value_or(detail::ints()), part.place);
        } else if (part.kind == expression::literal) {
            for (const int code : codes_of(part.text))
                out.back().text +=
                    part.any_case && detail::is_letter(code)
                        ? std::string{'[', static_cast<char>(code & ~0x20), static_cast<char>(code | 0x20), ']'}
                        : plain_character(code);
        } else if (part.kind == expression::regex || part.kind == expression::characters) {
            out.back().text += part.text;
        } else if (part.kind == expression::name) {
            out.push_back({{}, &grammar_.rules[grammar_.index_of(part)]});
            out.emplace_back();
        } else if (part.kind >= expression::option) {
            write(out, part.children[0], binding::atom);
            out.back().text += part.kind == expression::repeat ? counts_of(part.bounds)
                                                               : std::string(1, "?*+"[part.kind - expression::option]);
        } else {
            const std::vector<expression> children =
                part.kind == expression::choice ? with_one_class(part) : part.children;
            for (const expression& child : children) {
                if (part.kind == expression::choice && &child != children.data()) out.back().text += '|';
                write(out, child, part.kind == expression::choice ? binding::choice : binding::sequence);
            }
        }
        if (grouped) out.back().text += ')';
    }

    const text_grammar& grammar_;
    std::map<const rule*, std::string> written_;
    std::map<const rule*, std::optional<detail::ints>> sets_;
    int depth_ = 0;
};

} // namespace tool
