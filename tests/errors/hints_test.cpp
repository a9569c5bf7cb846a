#include "harness/testing.hpp"

using namespace augur;
using namespace testing;

namespace {

using id = ready::identifier;
using number = ready::integer<int>;

struct expression;
struct query;
struct primary : alt<seq<id, opt<lit<".">, id>>, number, ready::quoted_string<"'">, ilit<"NULL">,
                     seq<lit<"(">, alt<query, expression>, lit<")">>> {};
struct expression : operators<primary, left<ilit<"OR">>, left<ilit<"AND">>, prefix<ilit<"NOT">>,
                              nonassoc<lit<"=">, lit<"<">, lit<">">>, left<lit<"+">, lit<"-">>,
                              left<lit<"*">, lit<"/">>, prefix<lit<"-">>> {
    static constexpr auto display_name = "an expression";
};
struct item : alt<lit<"*">, seq<id, lit<".">, lit<"*">>, seq<expression, opt<id>>> {};
struct query : seq<ilit<"SELECT">, list<item, lit<",">>, ilit<"FROM">, id, opt<id>, opt<ilit<"WHERE">, expression>> {};
struct sql : grammar<star<query, lit<";">>, rewrite, recover_at<lit<";">>, ready::white_space> {};

struct factor : alt<id, number> {};
struct product : list<factor, alt<lit<"*">, lit<"/">, lit<"%">>> {};
struct total : seq<product, star<alt<lit<"+">, lit<"-">>, product>> {};
struct shifted : list<total, alt<lit<"<<">, lit<">>">>> {};
struct ladder : grammar<seq<list<shifted, lit<",">>, lit<";">>, ready::blanks> {};

std::vector<std::string> errors_in(std::string_view text, recovery_options options = {}) {
    std::vector<std::string> all;
    for (const auto& error : find_errors<sql>(text, options)) all.push_back(error.message());
    return all;
}

} // namespace

TEST_CASE("a keyword with a slip is suggested, though it was taken for a name") {
    CHECK(validate<sql>("SELECT a, b FORM t").error().description() ==
          "unexpected identifier 't'; expected ',' or 'FROM'; for 'FORM', did you mean 'FROM'?");
    CHECK(errors_in("SELECT a, b FORM t;")[0].ends_with("did you mean 'FROM'?"));
    CHECK(!validate<sql>("SELECT a, b form ;").error().description().ends_with('?'));
    CHECK(!validate<sql>("SELECT a from ;").error().description().ends_with('?'));
}

TEST_CASE("a keyword in the place of a name is called reserved") {
    CHECK(errors_in("SELECT where FROM t;") ==
          std::vector<std::string>{"line 1, column 8: unexpected 'where' in place of an identifier; expected an "
                                   "expression or '*'; 'where' is a reserved word"});
}

TEST_CASE("a display name serves although rewriting has taken its rule apart") {
    CHECK(validate<sql>("SELECT a, ;").error().description() == "unexpected ';'; expected an expression or '*'");
}

TEST_CASE("many operators are 'an operator', in a ladder of rules too") {
    CHECK(validate<sql>("SELECT a FROM t WHERE 1 1").error().description() ==
          "unexpected integer '1'; expected an operator or ';'");
    CHECK(validate<ladder>("a b").error().description() ==
          "unexpected identifier 'b'; expected an operator, ',' or ';'");
}

TEST_CASE("with recover_at, an error stays in its statement") {
    for (const recovery_options options : {recovery_options{}, {9, false, resume_at::follow}, {9, false}}) {
        for (const std::string_view text : {"SELECT a FROM t WHERE;\nSELECT a FROM t WEHRE a = 1;",
                                            "SELECT ((1;\nSELECT ;", "SELECT a FROM t u ) ) ;\nSELECT , , a FROM t;"}) {
            INFO(text);
            const std::vector<std::string> errors = errors_in(text, options);
            REQUIRE(errors.size() >= 2);
            CHECK(errors[0].starts_with("line 1"));
            CHECK(errors[1].starts_with("line 2"));
            const auto found = parse_tree_recovering<sql>(text, options);
            CHECK(std::ranges::count_if(found.tree.root().children<lit<";">>(),
                                        [](auto leaf) { return leaf.text() == ";"; }) == 2);
        }
    }
}
