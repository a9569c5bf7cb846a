#if defined(_WIN32)
#include <windows.h> // first, so that the headers meet its macros
#else
using byte = unsigned char; // as on Windows and Arduino
using word = unsigned;      // as on Arduino
#endif

// As Qt defines them.
#define emit
#define slots
#define signals public
#define foreach(variable, container) for (variable : container) // NOLINT(bugprone-macro-parentheses)
#define forever for (;;)

#include "harness/testing.hpp"
#include "other_file.hpp"

#include <augur/file.hpp>
#include <augur/inspect.hpp>
#include <augur/textbook.hpp>

#include <thread>

TEST_CASE("two source files share the tables of a grammar") {
    CHECK(lexer_rows_in_other_file() == &augur::detail::lexer_tables<json::text::augur_definition>::rows);
    CHECK(is_valid_in_other_file("[1]"));
    CHECK(augur::validate<json::text>("[1]"));
}

TEST_CASE("threads share a grammar") {
    const auto work = [] {
        augur::validating_stream<json::text> pieces;
        pieces.feed("[1, 2");
        return testing::outcome(pieces.finish()) + testing::outcome(augur::validate<json::text>("{]")) +
               augur::parse_tree<json::text>("[null]")->to_text() + augur::ll_table<json::text>();
    };
    std::vector<std::string> results(4);
    std::vector<std::thread> threads;
    threads.reserve(results.size());
    for (std::string& result : results) threads.emplace_back([&] { result = work(); });
    for (std::thread& thread : threads) thread.join();
    CHECK(results == std::vector<std::string>(4, work()));
}
