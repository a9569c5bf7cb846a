// The tuned scanner against the plain one.
#include "harness/testing.hpp"

#include "json/grammar.hpp"

using namespace augur;
using namespace testing;

namespace {

struct arrows : grammar<star<alt<lit<"<">, lit<"-">, token<"<[<-]*>">>>> {};
struct words : grammar<star<alt<lit<"if">, ilit<"iffy">, token<R"([\w\u00E9]+)">, token<"#[^\n]*">>>, skip<"[ \n]+">> {
};
/// After `@` come more edges than code has room for. `%` loops on all characters beyond ASCII, and `$` on some bytes.
struct signs : grammar<star<alt<token<"@(a1|b2|c3|d4|e5|f6|g7)">, token<R"(%[^%\n]*%)">, token<R"(\$[acegik]+)">>>,
                       skip<"[\t\n]+">> {};
struct high_bytes : grammar<star<alt<token<R"(a[\x80-\xFF]*)">, token<R"(\xC3[0-9]\xFF)">>>, byte_mode, ready::blanks> {
};

template <class G>
void compare_scanners(std::string_view text) {
    using tables = detail::lexer_tables<typename G::augur_definition>;
    detail::text_lexer<typename G::augur_definition> lexer(text);
    const char* const end = text.data() + text.size();
    for (const char* at = text.data();;) {
        const auto plain = detail::scan_plain(tables(), tables::roots.at[0], at, end).accepted;
        const int terminal = at == end ? 0 : tables::accepts.at[plain.state];
        if (terminal != tables::skipped) {
            const detail::lexeme tuned = lexer.next();
            if (tuned.terminal != terminal || tuned.data != at || tuned.data + tuned.size != plain.at)
                FAIL("they differ on ", printable(text), " at ", at - text.data());
            if (terminal == 0 || terminal == tables::invalid) return;
        }
        at = plain.at;
    }
}

} // namespace

TEST_CASE("the vector scanner equals the plain one at every length and alignment") {
    for (std::size_t length = 0; length <= 70; ++length)
        for (std::size_t alignment = 0; alignment < 32; ++alignment)
            for (const char* const stop :
                 {"", "\"", "\\n\"", "\xC3\xA9\"", "\xC3\"", "\x1F", "\x7F\" true,", ".5e", "\n"}) {
                const auto run = [&](auto compare, const char* opening, char filler) {
                    const exact_text text(std::string(alignment, '?') + opening + std::string(length, filler) + stop +
                                          std::string(alignment % 2 * 40, ' '));
                    compare(std::string_view(text).substr(alignment));
                };
                run(compare_scanners<json::text>, "\"", 'x');
                run(compare_scanners<json::text>, "1", '0');
                run(compare_scanners<json::text>, "[", ' ');
                run(compare_scanners<words>, "if", '_');
                run(compare_scanners<words>, "#", '~');
            }
}

TEST_CASE("the tuned scanner equals the plain one on random text") {
    dice source(3);
    const auto random_text = [&](const std::vector<std::string>& pieces) {
        std::string text;
        for (int count = source.roll(40); count > 0; --count) text += pieces[source.roll(pieces.size())];
        return exact_text(text);
    };
    for (int turn = 0; turn < 3000; ++turn) {
        compare_scanners<json::text>(random_text(
            {"true", "null", "nul", "-1", "0.5", "1e9", " ", "\n  ", ",", "\"\xE2\x82\xAC\"", "\"a\\u00e9\""}));
        compare_scanners<words>(random_text({"if", "IF", "fy", "\xC3\xA9", " ", "#", "\n", "0"}));
        compare_scanners<arrows>(random_text({"<", "-", "<-<-<-<-", "<-<-<-<-<-<-", "<>"}));
        compare_scanners<signs>(random_text(
            {"@a1", "@g7", "@g", "%", "%\xE2\x82\xAC x%", "\xC3", "$acegikacegikacegik", "k", "\t", "\n\t\n"}));
        compare_scanners<high_bytes>(
            random_text({"a", "a\x80\xFF", "\xC3", " \3037\xFF", "  \t ", "                   "}));
    }
}

TEST_CASE("a token that runs far and fails does not make scanning quadratic") {
    // A quadratic scanner would take about 10^11 steps here.
    CHECK(validate<arrows>(repeat("<-", 300'000)));
    CHECK(validate<arrows>(repeat("<-", 300'000) + ">"));
}
