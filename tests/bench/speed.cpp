// usage: speed JSON_FOLDER LUA_FILE
// Prints augur's speed beside that of its peers, as the Markdown tables of docs/performance.md.
#include "contestants.hpp"
#include "harness/allocations.hpp"
#include "stopwatch.hpp"

#include <augur/file.hpp>

#include <cmath>
#include <deque>
#include <iomanip>
#include <iostream>

using namespace bench;

namespace {

using parser = std::function<bool(std::string_view)>;

constexpr const char* json_files[] = {"canada", "citm_catalog", "twitter"};
constexpr std::string_view message =
    R"({"id":48213,"device":"sensor-7","online":true,"values":[21.5,48,1013.2],"unit":"hPa","comment":null})";
static_assert(message.size() == 100);

/// A lasting copy, with zero bytes after it.
std::string_view padded(std::string_view text) {
    static std::deque<std::string> kept;
    return std::string_view(kept.emplace_back(text).append(64, '\0')).substr(0, text.size());
}

std::string_view read(const std::string& path) {
    const augur::source_text source = augur::read_text_file(path);
    if (!source) throw std::runtime_error(source.error);
    return padded(source.text);
}

parser summing(bool (*convert)(std::string_view, totals&)) {
    return [convert](std::string_view text) {
        totals seen;
        return convert(text, seen);
    };
}

parser in_pieces(std::size_t size) {
    return [size](std::string_view text) { return augur_stream(text, size); };
}

struct contestant {
    std::string name;
    parser parse;
    std::vector<std::string> peers{};
};

std::vector<contestant> json_contestants() {
    return {{"validate", augur_table, {"RapidJSON", "PEGTL", "simdjson"}},
            {"validate, compiled_rows", augur_compiled, {"RapidJSON", "PEGTL", "simdjson"}},
            {"validate, contextual", augur_contextual, {"validate"}},
            {"parse", summing(augur_values), {"RapidJSON with values"}},
            {"parse, compiled_rows", summing(augur_compiled_values), {"RapidJSON with values"}},
            {"parse_tree", augur_tree, {"validate"}},
            {"stream, 64 KiB pieces", in_pieces(std::size_t{1} << 16U), {"validate"}},
            {"RapidJSON", rapidjson_sax},
            {"RapidJSON with values", summing(rapidjson_values)},
            {"PEGTL", pegtl},

            {"simdjson", simdjson_dom}};
}

/// Its text is `front`, then `unit` many times, then `back`, then `closer` as many times.
struct hard_case {
    std::string name;
    parser parse;
    std::string front, unit, back;
    std::string closer{};
    std::size_t size = 20'000; ///< of the units in the shorter text
};

std::vector<hard_case> hard_cases() {
    return {{"a flat JSON array", augur_table, "[", "12,", "1]"},
            {"a token that runs far and fails", far_failing_tokens, "", "<-", ""},
            {"one long line, with a token for a whole line elsewhere", one_long_line, "", "ab,", "ab"},
            {"a keyword that begins a word which runs far and fails", far_failing_words, "", "a", ""},
            {"a token that runs far and fails, between counted parts", far_failing_beside_counts, "", "a1:a", ""},
            {"a right-recursive list", right_recursive_list, "", "x", ""},
            {"the same with an action, contextual, on the caller's stack", piled_actions, "", "x", ""},
            {"arrow functions that are none, 300 and 3,000 deep", nested_arrows, "", "(a=", "a", ")", 900},
            {"nested guards that fail at their last token, as deep", late_failing_guards, "", "(", "a", ")", 300},
            {"a guard that fails at the end of a run, at each byte of it", guarded_run, "", "a", ""},
            {"find_matches in up to a million brackets that never close", matches_in_open_brackets, "", "(", ")", "",
             100'000},
            {"find_matches in one long word", matches_in_long_word, "", "a", " a@"},
            {"an error in every item", all_errors, "[", R"({"a": 1, "b" 2, "c": 3},)", "1]"},
            {"a stream of 1-byte pieces", in_pieces(1), "[", "12,", "1]"},
            {"one long token in 1-byte pieces", in_pieces(1), "\"", "a", "\""}};
}

void enter_json(const std::string& input, std::string_view text) {
    totals ours;
    totals theirs;
    if (!augur_values(text, ours) || !rapidjson_values(text, theirs) || ours != theirs)
        throw std::runtime_error("augur and RapidJSON find different values in " + input);
    for (const contestant& each : json_contestants()) stopwatch::enter(each.name + input, text, each.parse);
}

void enter_hard_cases() {
    for (const hard_case& each : hard_cases())
        for (const std::size_t times : {1U, 10U}) {
            std::string text = each.front;
            std::string end = each.back;
            for (; text.size() < times * each.size; end += each.closer) text += each.unit;
            stopwatch::enter(each.name + std::to_string(times), padded(text + end), each.parse);
        }
}

void print_json(const stopwatch& watch, const std::map<std::string, std::string_view>& texts) {
    std::cout << "| JSON, MB/s | canada | citm_catalog | twitter | Geometric mean, as a ratio | 100 bytes, ns |\n"
                 "|---|---|---|---|---|---|\n";
    for (const contestant& each : json_contestants()) {
        std::cout << "| " << each.name << " |";
        for (const auto& [file, text] : texts)
            std::cout << ' ' << std::lround(static_cast<double>(text.size()) / watch.seconds(each.name + file) / 1e6)
                      << " |";
        for (const std::string& peer : each.peers) {
            double product = 1;
            for (const char* file : json_files) product *= watch.seconds(peer + file) / watch.seconds(each.name + file);
            std::cout << (peer == each.peers.front() ? " " : ", ") << std::cbrt(product) << " × " << peer;
        }
        std::cout << " | " << std::lround(watch.seconds(each.name + "message") * 1e9) << " |\n";
    }
    std::cout << "\nBytes for each node of a tree:";
    for (const auto& [file, text] : texts) std::cout << ' ' << bytes_for_each_node(text);
    std::cout << "\nAllocations for the 100 bytes: " << testing::allocations_in([] { augur_table(message); })
              << " in validate, " << testing::allocations_in([] { summing(augur_values)(message); }) << " in parse\n";
}

void measure(const std::string& json_folder, std::string_view lua_text) {
    std::map<std::string, std::string_view> texts;
    for (const char* file : json_files) enter_json(file, texts[file] = read(json_folder + '/' + file + ".json"));
    enter_json("message", padded(message));
    const contestant for_lua[] = {
        {"validate", augur_lua}, {"validate, compiled_rows", augur_compiled_lua}, {"flex and bison", flex_and_bison}};
    for (const contestant& each : for_lua) stopwatch::enter(each.name, lua_text, each.parse);
    enter_hard_cases();

    stopwatch watch;
    watch.run();

    std::cout << std::fixed << std::setprecision(2);
    print_json(watch, texts);
    std::cout << "\n| Lua | MB/s | Ratio |\n|---|---|---|\n";
    for (const contestant& each : for_lua)
        std::cout << "| " << each.name << " | "
                  << std::lround(static_cast<double>(lua_text.size()) / watch.seconds(each.name) / 1e6) << " | "
                  << watch.seconds("flex and bison") / watch.seconds(each.name) << " |\n";
    std::cout << "\n| Input | Time for ten times the text, as a ratio |\n|---|---|\n";
    for (const hard_case& each : hard_cases())
        std::cout << "| " << each.name << " | " << watch.seconds(each.name + "10") / watch.seconds(each.name + "1")
                  << " |\n";
}

} // namespace

int main(int argc, char** argv) try {
    if (argc != 3) throw std::runtime_error("usage: speed JSON_FOLDER LUA_FILE");
    stopwatch::shuffle_runs(argv[0]);
    measure(argv[1], read(argv[2]));
} catch (const std::exception& problem) {
    std::cerr << problem.what() << '\n';
    return 1;
}
