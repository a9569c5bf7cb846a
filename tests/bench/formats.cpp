// usage: formats TOML_FILE
// Prints augur's speed on everyday formats beside that of its peers, as a Markdown table of docs/performance.md.
#include "formats/formats.hpp"
#include "harness/dice.hpp"
#include "stopwatch.hpp"

#include <augur/file.hpp>

#include <iomanip>
#include <iostream>

using namespace bench;

namespace {

struct race {
    std::string work;
    std::vector<std::string> texts;                                 ///< one call for each
    std::vector<std::pair<std::string, value_parser*>> contestants; ///< the peer comes first
};

std::vector<std::string> drawn(int count, auto draw) {
    testing::dice source(1);
    std::vector<std::string> texts;
    while (count-- > 0) texts.push_back(draw(source));
    return texts;
}

std::string draw_address(testing::dice& source) {
    std::string text = std::to_string(source.roll(256));
    for (int part = 1; part < 4; ++part) (text += '.') += std::to_string(source.roll(256));
    return text;
}

std::string draw_stamp(testing::dice& source) {
    std::string text = std::to_string(1900 + source.roll(200));
    const int bounds[] = {12, 28, 23, 59, 59};
    const int parts = source.roll(3);
    for (int part = 0; part < (parts == 0 ? 2 : 3 + parts); ++part)
        (text += "--T::"[part]) += std::to_string(101 + source.roll(bounds[part])).substr(1);
    return text;
}

std::string draw_dates(testing::dice& source) {
    std::string text;
    for (int line = 0; line < 20'000; ++line) (text += draw_stamp(source)) += '\n';
    return text;
}

std::string draw_sum(testing::dice& source) {
    std::string text;
    std::size_t open = 0;
    for (int term = 0; term < 100'000; ++term) {
        if (term > 0) (text += ' ') += "+-*"[source.roll(3)];
        for (text += ' '; open < 20 && source.roll(6) == 0; ++open) text += '(';
        for (text += std::to_string(source.roll(1000)); open > 0 && source.roll(5) == 0; --open) text += ')';
    }
    return text.append(open, ')');
}

/// An array of 10,000 maps, each with two numbers, a string and a short array.
std::string draw_packed(testing::dice& source) {
    const auto byte = [&](int least, int choices) { return static_cast<char>(least + source.roll(choices)); };
    std::string bytes = "\xDC\x27\x10";
    for (int record = 0; record < 10'000; ++record) {
        const int letters = source.roll(32);
        const int items = source.roll(6);
        ((bytes += "\x84\xA2id\xCD") += byte(1, 255)) += byte(0, 256);
        (bytes += "\xA5shift") += byte(0xE0, 32);
        ((bytes += "\xA4name") += byte(0xA0 + letters, 1)).append(static_cast<std::size_t>(letters), 'x');
        ((bytes += "\xA4tags") += byte(0x90 + items, 1)).append(static_cast<std::size_t>(items), byte(0, 128));
    }
    return bytes;
}

std::string draw_names(testing::dice& source) {
    std::string text = "first";
    for (int name = 1; name < 20'000; ++name) {
        text += ", ";
        for (int letters = 1 + source.roll(16); letters > 0; --letters) text += "etaoinshr_XY"[source.roll(12)];
    }
    return text;
}

constexpr std::string_view request =
    "GET /catalogue/search?words=table+driven+parsers&page=2 HTTP/1.1\r\nHost: shop.example.org\r\n"
    "User-Agent: Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0\r\n"
    "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8\r\nAccept-Language: en-GB,en;q=0.5\r\n"
    "Accept-Encoding: gzip, deflate, br\r\nReferer: https://shop.example.org/catalogue\r\n"
    "Connection: keep-alive\r\nCookie: session=5f2b8c1e9a7d4306; theme=dark; basket=3; seen=\r\n\r\n";
static_assert(request.size() == 450);

std::uint64_t total_of(const race& run, value_parser* parser) {
    std::uint64_t total = 0;
    for (const std::string& text : run.texts) total = total * 31 + parser(text);
    return total;
}

void measure(const std::vector<race>& races) {
    for (const race& run : races)
        for (const auto& [name, parser] : run.contestants) {
            if (total_of(run, parser) != total_of(run, run.contestants[0].second))
                throw std::runtime_error(name + " finds other values in " + run.work);
            stopwatch::enter(run.work + name, {},
                             [&run, chosen = parser](std::string_view /*text*/) { return total_of(run, chosen) != 0; });
        }
    stopwatch watch;
    watch.run();
    std::cout << std::fixed << "| Work | Parser | ns for each text | Speed as a ratio |\n|---|---|---|---|\n";
    for (const race& run : races)
        for (const auto& [name, parser] : run.contestants)
            std::cout << "| " << run.work << " | " << name << " | " << std::setprecision(1)
                      << watch.seconds(run.work + name) * 1e9 / static_cast<double>(run.texts.size()) << " | "
                      << std::setprecision(2)
                      << watch.seconds(run.work + run.contestants[0].first) / watch.seconds(run.work + name) << " |\n";
}

} // namespace

int main(int argc, char** argv) try {
    if (argc != 2) throw std::runtime_error("usage: formats TOML_FILE");
    stopwatch::shuffle_runs(argv[0]);
    measure(
        {{"IPv4 addresses",
          drawn(20'000, draw_address),
          {{"by hand", address_by_hand},
           {"Spirit X3", address_by_spirit},
           {"augur", address_by_table},
           {"augur, own token", address_by_own_token},
           {"augur, compiled_rows", address_by_rows}}},
         {"dates",
          drawn(20'000, draw_stamp),
          {{"by hand", stamp_by_hand}, {"augur", stamp_by_table}, {"augur, compiled_rows", stamp_by_rows}}},
         {"100,000 terms",
          drawn(1, draw_sum),
          {{"by hand", sum_by_hand},
           {"augur", sum_by_table},
           {"augur, compiled_rows", sum_by_rows},
           {"with 20 functions", sum_with_few_functions},
           {"with 120 functions", sum_with_functions},
           {"with rewrite", sum_with_rewrite},
           {"with lookahead", sum_with_lookahead},
           {"with a soft keyword", sum_with_soft_keyword},
           {"with a mode", sum_with_mode},
           {"with a mode and an action", sum_with_mode_and_action},
           {"with newline_token", sum_with_lines},
           {"with a guard", sum_with_guard},
           {"with if_ahead, unless_ahead and newline_token", sum_with_looks},
           {"with a guard at each parenthesis", sum_with_arrows},
           {"on the caller's stack", sum_on_own_stack},
           {"parse_prefix", sum_as_prefix},
           {"stream", sum_as_stream},
           {"stream with a guard", sum_as_guarded_stream},
           {"parse_recovering", sum_recovering},
           {"parse_recovering with newline_token", sum_of_lines_recovering}}},
         {"20,000 lines of dates", drawn(1, draw_dates), {{"augur", dates_by_table}, {"stream", dates_as_stream}}},
         {"an HTTP head",
          {std::string(request)},
          {{"http-parser", request_by_http_parser}, {"augur", request_by_table}}},
         {"MessagePack", drawn(1, draw_packed), {{"msgpack-cxx", packed_by_msgpack_cxx}, {"augur", packed_by_table}}},
         {"20,000 ASCII names",
          drawn(1, draw_names),
          {{"ready::identifier", ascii_names}, {"ready::unicode_identifier", unicode_names}}},
         {"TOML",
          {augur::read_text_file(argv[1]).text},
          {{"toml++", toml_by_tomlplusplus}, {"augur", toml_by_table}}}});
} catch (const std::exception& problem) {
    std::cerr << problem.what() << '\n';
    return 1;
}
