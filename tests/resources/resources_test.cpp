// What a call may use: steps in proportion to its text, a small call stack, and a heap that can run out.
//
// The grammars beside this file are compiled so that each of their basic blocks calls the function below.
#include "calls.hpp"
#include "harness/allocations.hpp"
#include "harness/testing.hpp"

#include <pthread.h>

#include <cstring>
#include <functional>

namespace {
std::size_t steps = 0;
}

// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): the compiler has chosen the name
extern "C" void __sanitizer_cov_trace_pc() { ++steps; }

using namespace testing;

namespace {

/// Two runs of one repeated piece each. A piece has up to three of the grammar's.
struct text_shape {
    std::string head, tail;

    [[nodiscard]] std::string text(std::size_t times) const { return repeat(head, times) + repeat(tail, times); }
};

std::vector<text_shape> shapes_of(const measured_grammar& grammar, int drawn) {
    std::vector<text_shape> all;
    all.reserve(grammar.pieces.size());
    for (const std::string_view piece : grammar.pieces) all.push_back({std::string(piece), {}});
    dice source(27);
    const auto draw = [&](int most) {
        std::string piece;
        for (int count = 1 + source.roll(most); count > 0; --count)
            piece += grammar.pieces[source.roll(grammar.pieces.size())];
        return piece;
    };
    while (drawn-- > 0) all.push_back({draw(2), draw(3)});
    return all;
}

std::size_t steps_of(const named_call& call, const std::string& text) {
    const std::size_t before = steps;
    call.run(text);
    return steps - before;
}

/// The bytes of the call stack that `work` writes to.
std::size_t stack_used_by(std::function<void()> work) {
    constexpr char paint = 0x5A;
    static std::vector<char> room(std::size_t{1} << 20U);
    std::memset(room.data(), paint, room.size());
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, room.data(), room.size());
    pthread_t thread{};
    const auto start = [](void* given) -> void* {
        (*static_cast<std::function<void()>*>(given))();
        return nullptr;
    };
    REQUIRE(pthread_create(&thread, &attributes, start, &work) == 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
    return static_cast<std::size_t>(room.end() - std::ranges::find_if(room, [](char each) { return each != paint; }));
}

constexpr std::size_t most_stack = 56 * 1024; // with the thread's own data; the rest of 64 KB is for the caller

struct nested;
struct nested : augur::seq<augur::lit<"(">, augur::star<nested>, augur::lit<")">, augur::lit<".">, augur::lit<".">> {
    static void action() {}
};

} // namespace

TEST_CASE("ten times the text takes ten times the steps") {
    const char* const more = std::getenv("AUGUR_SHAPES");
    for (const measured_grammar& grammar : measured_grammars())
        for (const text_shape& shape : shapes_of(grammar, more != nullptr ? std::stoi(more) : 6))
            for (const named_call& call : grammar.calls) {
                INFO(std::string(grammar.name), ", ", std::string(call.name), ": '", shape.head, "' and then '",
                     shape.tail, "'");
                const auto is_linear_from = [&](std::size_t times) {
                    const std::size_t few = steps_of(call, shape.text(times));
                    return few > 0 && steps_of(call, shape.text(10 * times)) < 14 * few + 200'000;
                };
                // The first hundred errors may each read the whole text, and a short one has fewer.
                CHECK((is_linear_from(300) || is_linear_from(1500)));
            }
}

TEST_CASE("every call works on a small stack") {
    for (const measured_grammar& grammar : measured_grammars())
        for (const named_call& call : grammar.calls) {
            INFO(std::string(grammar.name), ", ", std::string(call.name));
            CHECK(stack_used_by([&] {
                      for (const text_shape& shape : shapes_of(grammar, 20)) call.run(shape.text(60));
                      for (const std::string_view piece : grammar.pieces) call.run(repeat(piece, 2000));
                      for (const std::string_view text : grammar.valid) call.run(text);
                  }) < most_stack);
        }
}

TEST_CASE("an ordinary text is validated without the heap") {
    for (const measured_grammar& grammar : measured_grammars())
        for (const std::string_view text : grammar.valid) {
            INFO(text);
            CHECK(allocations_in([&] { CHECK(grammar.calls[0].run(text) == 0); }) == 0);
        }
}

TEST_CASE("with no_heap, only a deep text takes a large frame, and none the heap") {
    using fixed = augur::grammar<nested, augur::no_heap<4>>;
    CHECK(stack_used_by([] { CHECK(augur::parse<fixed>("((..)..)..").error().offset == 2); }) < 24 * 1024);
    for (const std::size_t depth : {10U, 1700U, 2100U, 9000U}) {
        const std::string text = repeat("(", depth) + repeat(")..", depth);
        const std::string_view cut(text.data(), text.size() - 1);
        CHECK(allocations_in([&] { CHECK((augur::parse<fixed>(text) && augur::validate<fixed>(text))); }) == 0);
        CHECK(allocations_in([&] { CHECK(augur::parse<fixed>(cut).error().offset == cut.size()); }) == 0);
    }
    CHECK(outcome(augur::parse<fixed>(repeat("(", 100'000))).ends_with("levels (max_depth)"));
    CHECK(augur::find_errors<fixed>(repeat("(", 9000) + repeat(")..", 9000)).empty());
}

TEST_CASE("a failed allocation reaches the caller, and leaks nothing") {
    std::size_t failures = 0;
    for (const measured_grammar& grammar : measured_grammars())
        for (const std::string_view piece : grammar.pieces) {
            const std::string text = repeat(piece, piece == "(" ? 9000 : 70) + "?";
            for (const named_call& call : grammar.calls) {
                const std::size_t count = allocations_in([&] { call.run(text); });
                for (std::size_t nth = 0; nth < count; nth += 1 + nth / 6 + count / 12) {
                    const std::size_t alive = allocations_alive();
                    bool thrown = false;
                    fail_allocation(allocations_so_far() + nth);
                    try {
                        call.run(text);
                    } catch (const std::bad_alloc&) {
                        thrown = true;
                    }
                    const bool leaked = allocations_alive() != alive;
                    fail_allocation(~std::size_t{0});
                    INFO(std::string(grammar.name), ", ", std::string(call.name), ": '", piece, "', allocation ", nth);
                    REQUIRE((thrown && !leaked));
                    ++failures;
                }
            }
        }
    CHECK(failures > 100);
}
