// Makes valid texts: random ones, and a few that cover the grammar.
#pragma once

#include <augur/generate/deriver.hpp>
#include <augur/generate/speller.hpp>

#include <optional>
#include <string>
#include <vector>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

class sentence_maker {
public:
    using check = bool (*)(std::string_view);

    /// `valid` has the last word on a text: `greedy`, soft keywords and scanning functions can each refuse one
    /// that the productions derive.
    sentence_maker(const syntax& source, const std::string_view* examples, int start, check valid)
        : as_written_(run_whole<lowering>(source)), speller_(as_written_, source.options, examples),
          deriver_(as_written_, start, [&](int terminal) { return speller_.can_spell(terminal); }), start_(start),
          valid_(valid) {}

    sentence_maker(const sentence_maker&) = delete;
    sentence_maker& operator=(const sentence_maker&) = delete;

    std::optional<std::string> random_text(random_source& random, int most_tokens) {
        constexpr int attempts = 200;
        constexpr int slack = 6;
        for (int attempt = 0; attempt < attempts && deriver_.sets.shortest[start_] != endless; ++attempt) {
            ints used;
            const int tokens = 1 + random.below(larger(1, most_tokens >> (attempt / 16)));
            auto text = speller_.spell(terminals_in(deriver_.derive({}, tokens, random, used)), random,
                                       attempt % 4 == 3 ? 0 : slack);
            if (text && valid_(*text)) return text;
        }
        return std::nullopt;
    }

    std::vector<std::string> covering_texts() {
        constexpr int attempts = 40;
        std::vector<std::string> texts;
        ints covered(deriver_.grammar.productions(), 0);
        random_source random(1);
        // Inner productions come last, and their sentences cover outer ones on the way.
        for (int production = deriver_.grammar.productions() - 1; production >= 0; --production) {
            const int head = deriver_.grammar.heads[production];
            if (covered[production] != 0 || deriver_.sets.reachable[head] == 0 ||
                deriver_.grammar.roles[head] == role::operator_tail ||
                deriver_.sets.length_of(deriver_.grammar.bodies[production]) == endless)
                continue;
            buffer<rule_use> path = shortest_context(deriver_.grammar, deriver_.sets, head, -1);
            path.push({production, -1});
            for (int attempt = 0; attempt < attempts && covered[production] == 0; ++attempt) {
                ints used;
                const auto text =
                    speller_.spell(terminals_in(deriver_.derive(path, attempt / 4, random, used)), random, attempt % 4);
                if (!text || !valid_(*text) || !used.view().has(production)) continue;
                for (const int each : used) covered[each] = 1;
                texts.push_back(*text);
            }
        }
        return texts;
    }

private:
    written_grammar as_written_;
    speller speller_;
    deriver deriver_;
    int start_;
    check valid_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
