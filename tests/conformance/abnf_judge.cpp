// usage: abnf_judge FILE RULE COUNT bytes|characters
// Prints generated and damaged texts in hex, each after the verdict of a recogniser that tries every derivation.
#include "grammar_tool/readers/abnf.hpp"
#include "grammar_tool/readers/bnf.hpp"
#include "grammar_tool/readers/ebnf.hpp"
#include "harness/dice.hpp"

#include <augur/file.hpp>

#include <iostream>

namespace {

using tool::expression;
using offsets = std::set<std::size_t>;

/// The least and the most times that the child of `part` comes.
std::pair<int, int> times_of(const expression& part) {
    if (part.kind == expression::repeat) return {part.bounds[0], part.bounds[1]};
    return {part.kind == expression::plus ? 1 : 0, part.kind == expression::option ? 1 : -1};
}

/// A left-recursive rule gets the ends that are known so far, and all is done again until no more are found.
struct recogniser {
    using place = std::pair<const expression*, std::size_t>;

    const tool::text_grammar& grammar;
    std::u32string text;
    std::map<place, offsets> known{};
    std::map<place, bool> is_open{};
    bool has_recursed = false;
    bool has_grown = false;

    bool accepts(const expression& start) {
        offsets found;
        do {
            has_recursed = has_grown = false;
            is_open.clear();
            found = after(start, {0});
        } while (has_recursed && has_grown);
        return found.contains(text.size());
    }

    offsets after(const expression& part, const offsets& starts) {
        offsets all;
        for (const std::size_t start : starts) {
            offsets& its_ends = known[{&part, start}];
            if (const auto [entry, fresh] = is_open.try_emplace({&part, start}, true); fresh) {
                const std::size_t before = its_ends.size();
                its_ends.merge(ends(part, start));
                has_grown = has_grown || its_ends.size() > before;
                entry->second = false;
            } else if (entry->second) {
                has_recursed = true;
            }
            all.insert(its_ends.begin(), its_ends.end());
        }
        return all;
    }

    offsets ends(const expression& part, std::size_t at) {
        offsets found;
        offsets here{at};
        if (part.kind == expression::name) return after(grammar.rule_of(part).body, here);
        if (part.kind == expression::literal) {
            const auto fold = [&](int code) { return part.any_case ? augur::detail::to_lower(code) : code; };
            for (const char letter : part.text)
                if (at == text.size() || fold(static_cast<int>(text[at++])) != fold(letter)) return {};
            return {at};
        }
        if (part.kind == expression::characters) {
            if (at == text.size()) return {};
            const auto passed = std::ranges::upper_bound(part.bounds, static_cast<int>(text[at])) - part.bounds.begin();
            return passed % 2 == 1 ? offsets{at + 1} : offsets{};
        }
        if (part.kind == expression::difference) {
            found = after(part.children[0], here);
            for (const std::size_t end : after(part.children[1], here)) found.erase(end);
            return found;
        }
        if (part.kind == expression::sequence || part.kind == expression::choice) {
            for (const expression& child : part.children)
                if (part.kind == expression::choice) found.merge(after(child, here));
                else here = after(child, here);
            return part.kind == expression::choice ? found : here;
        }
        const auto [least, most] = times_of(part);
        for (int count = 0; !here.empty() && (most < 0 || count <= most); ++count) {
            if (count >= least) std::erase_if(here, [&](std::size_t end) { return !found.insert(end).second; });
            here = after(part.children[0], here);
        }
        return found;
    }
};

struct generator {
    const tool::text_grammar& grammar;
    testing::dice source{1};
    std::u32string text{};
    int fuel = 0;

    void add(const expression& part) {
        const auto pick = [&](const auto& all, std::size_t stride) {
            return source.roll(all.size() / stride) * stride;
        };
        if (--fuel < -3000) return;
        if (part.kind == expression::name) return add(grammar.rule_of(part).body);
        if (part.kind == expression::difference) return add(part.children[0]);
        if (part.kind == expression::choice) return add(part.children[pick(part.children, 1)]);
        if (part.kind == expression::literal) {
            for (const char letter : part.text)
                text += static_cast<char32_t>(
                    part.any_case && source.roll(4) == 0 && augur::detail::is_letter(letter) ? letter ^ 0x20 : letter);
        } else if (part.kind == expression::characters) {
            const std::size_t at = pick(part.bounds, 2);
            text += static_cast<char32_t>(part.bounds[at] +
                                          source.roll(std::min(100, part.bounds[at + 1] - part.bounds[at])));
        } else if (part.kind == expression::sequence) {
            for (const expression& child : part.children) add(child);
        } else {
            const auto [least, most] = times_of(part);
            for (int count = least + (fuel < 0 ? 0 : source.roll(most < 0 ? 3 : most - least + 1)); count > 0; --count)
                add(part.children[0]);
        }
    }

    void damage() {
        if (text.empty()) return;
        const std::size_t at = source.roll(text.size());
        const std::u32string piece = text.substr(source.roll(text.size()), source.roll(std::size_t{3}));
        text.replace(at, source.roll(std::size_t{3}),
                     source.roll(3) == 0 ? std::u32string(1, static_cast<char32_t>(' ' + source.roll(95))) : piece);
    }
};

} // namespace

int main(int argc, char** argv) try {
    if (argc != 5) return 2;
    const std::string_view name = argv[1];
    const std::string file = augur::read_text_file(argv[1]).text;
    tool::options chosen;
    const tool::text_grammar grammar = name.ends_with(".abnf")   ? tool::abnf::read(file, chosen)
                                       : name.ends_with(".ebnf") ? tool::ebnf::read(file)
                                                                 : tool::bnf::read(file);
    const expression start{expression::name, {}, argv[2]};
    generator made{grammar};
    for (int count = 0; count < std::stoi(argv[3]); ++count) {
        made.text.clear();
        made.fuel = count % 50 == 0 ? 1500 : 20 + made.source.roll(200);
        made.add(start);
        if (count % 2 == 1) made.damage();
        augur::detail::writer out;
        out << (recogniser{grammar, made.text}.accepts(start) ? "1 x" : "0 x");
        for (const char32_t code : made.text)
            if (std::string_view(argv[4]) == "bytes") out.hex(static_cast<int>(code), 2);
            else
                augur::detail::encode(static_cast<int>(code),
                                      [&](char unit) { out.hex(augur::detail::byte_at(&unit), 2); });
        std::cout << out.view() << '\n';
    }
} catch (const tool::file_error& found) {
    std::cerr << found.message << '\n';
    return 1;
}
