// What it costs to fill the place of every node: one grammar to a typed tree, with and without places.
#include "harness/dice.hpp"

#include <augur/augur.hpp>

#include <chrono>
#include <cstdio>

namespace {

using namespace augur;

struct located {
    text_place place;
};
struct unlocated {};

template <class Base>
struct queries {
    struct argument_node : Base {
        std::string name;
        int value;
    };
    struct field_node : Base {
        std::string name;
        std::vector<argument_node> arguments;
        std::vector<field_node> fields;
    };

    struct argument : seq<ready::identifier, lit<":">, ready::integer<int>> {
        using value_type = argument_node;
    };
    struct field : seq<ready::identifier, opt<lit<"(">, list<argument, lit<",">>, lit<")">>,
                       opt<lit<"{">, plus<field>, lit<"}">>> {
        using value_type = field_node;
    };
    struct language : grammar<star<field>, ready::white_space> {};

    [[gnu::noinline]] static std::size_t count(std::string_view text) { return parse<language>(text).value().size(); }
};

void add_field(std::string& text, testing::dice& source, std::size_t depth) {
    const char* const names[] = {"id", "title", "author", "publishedAt", "edges", "totalCount", "shippingAddressLine"};
    text += std::string(2 * depth, ' ') + names[source.roll(7)];
    if (source.roll(4) == 0) text += "(first: " + std::to_string(source.roll(100)) + ", after: 7)";
    if (depth < 4 && (depth == 0 || source.roll(3) == 0)) {
        text += " {\n";
        for (int count = 1 + source.roll(5); count > 0; --count) add_field(text, source, depth + 1);
        text += std::string(2 * depth, ' ') + '}';
    }
    text += '\n';
}

} // namespace

int main() {
    for (const int fields : {2, 2000}) {
        testing::dice source(1);
        std::string text;
        for (int count = 0; count < fields; ++count) add_field(text, source, 0);
        double best[] = {1e9, 1e9};
        for (int run = 0; run < 200; ++run) {
            const auto start = std::chrono::steady_clock::now();
            for (int done = 0; done < 2000;)
                done +=
                    static_cast<int>(run % 2 == 0 ? queries<located>::count(text) : queries<unlocated>::count(text));
            best[run % 2] = std::min(best[run % 2],
                                     std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
        }
        std::printf("A typed tree of %zu bytes has, with places, %.2f of the speed without\n", text.size(),
                    best[1] / best[0]);
    }
}
