#include "harness/testing.hpp"
#include "harness/textbook_grammars.hpp"

#include <augur/inspect.hpp>

using namespace augur;
using namespace testing;

namespace {

bool has(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

TEST_CASE("rewrite gives the textbook's grammar and table") {
    CHECK(rewritten_table<left_recursive::language>() == "#  Production\n"
                                                         "-  -------------\n"
                                                         "1  E → T E'\n"
                                                         "2  E' → '+' T E'\n"
                                                         "3  E' → ε\n"
                                                         "4  T → F T'\n"
                                                         "5  T' → '*' F T'\n"
                                                         "6  T' → ε\n"
                                                         "7  F → '(' E ')'\n"
                                                         "8  F → 'i'\n");
    CHECK(ll_table<left_recursive::language>() == "    '+'  '*'  '('  ')'  'i'  $\n"
                                                  "--  ---  ---  ---  ---  ---  -\n"
                                                  "E             1         1\n"
                                                  "E'  2              3         3\n"
                                                  "T             4         4\n"
                                                  "T'  6    5         6         6\n"
                                                  "F             7         8\n");
    CHECK(has(ll_table<expressions::language>(), "T2  6    5         6         6\n"));
    CHECK(has(grammar_table<left_recursive::language>(), "1  E → E '+' T\n"));
    CHECK(has(sets_table<expressions::language>(), "T2    yes    '*'      '+' ')' $\n"));
}

struct E;
struct T : alt<lit<"int">, seq<lit<"(">, E, lit<")">>> {};
struct E : alt<T, seq<T, lit<"+">, E>> {};

TEST_CASE("a conflicting cell is marked, and factoring removes it") {
    CHECK(has(ll_table<unchecked<E>>(), "1/2 !"));
    const std::string factored = rewritten_table<unchecked<E, rewrite>>();
    for (const char* const production : {"1  E → T E'\n", "E' → ε\n", "E' → '+' E\n"}) CHECK(has(factored, production));
}

TEST_CASE("the trace of i+i*i is the textbook's") {
    const parse_trace trace = trace_parse<left_recursive::language>("i+i*i");
    std::string actions;
    for (const auto& row : trace.rows) actions += row[2].substr(0, row[2].find(':')) + ", ";
    CHECK(actions ==
          "1, 4, 8, match 'i', 6, 2, match '+', 4, 8, match 'i', 5, match '*', 8, match 'i', 6, 3, accept, ");
    CHECK(trace.rows[11] ==
          std::vector<std::string>{"$ E' T' F '*'", "'*' 'i' $", "match '*'", "'i' '+' 'i' '*' F T' E'"});
}

TEST_CASE("a trace shows recovery, stops at a conflict, and is bounded") {
    CHECK(has(trace_parse<expressions::language>("i+*i").to_string(), "error: skip '*'"));
    CHECK(trace_parse<unchecked<E>>("int").rows.back()[2] == "conflict: E → T or E → T '+' E");
    const parse_trace trace = trace_parse<expressions::language>(repeat("i+", 1000) + "i", 10);
    CHECK(trace.rows.size() == 10);
    CHECK(trace.steps > 6000);
}

TEST_CASE("a simplified diagram has a loop for tail recursion") {
    CHECK(has(transition_diagrams<expressions::language>(), "[label=\"E2\"]"));
    const std::string simplified = transition_diagrams<expressions::language>(diagram_style::simplified);
    CHECK_FALSE(has(simplified, "E2"));
    CHECK(has(simplified, "2 -> 3 [label=\"'+'\"];\n    3 -> 2 [label=\"T\"];"));
}

TEST_CASE("terminals stay text in HTML, DOT and Markdown") {
    using hostile = unchecked<seq<lit<"</script>">, alt<lit<"\"">, seq<lit<"\"">, lit<"|\\">>>>>;
    const std::string page = html_report<hostile>("</script><b>");
    CHECK(page.find("</script>") == page.rfind("</script>"));
    CHECK_FALSE(has(page, "<b>"));
    CHECK(has(page, "First/First conflict"));
    CHECK(has(transition_diagrams<hostile>(), R"([label="'\"'"])"));
    CHECK(has(predict_table<hostile>(table_format::markdown), R"('\|\\')"));
}

TEST_CASE("the page says why a token is in both sets") {
    struct item : seq<lit<"int">> {};
    struct pair : seq<opt<item>, item> {};
    const std::string page = html_report<unchecked<pair>>();
    CHECK(has(page, "can begin with &#39;int&#39;</dt><dd>pair.1 → item,  item → &#39;int&#39;</dd>"));
    CHECK(has(page, "can be empty, and then be followed by &#39;int&#39;"));

    CHECK(html_report<unchecked<pair>>(u8"int") == html_report<unchecked<pair>>("int"));
    CHECK(trace_parse<unchecked<pair>>(u8"int").rows == trace_parse<unchecked<pair>>("int").rows);
}

} // namespace
