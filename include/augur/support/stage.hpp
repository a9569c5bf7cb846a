// Carries the results of constexpr algorithms from one constant expression to the next.
//
// A compiler limits the work in each constant expression, and heap memory cannot outlive one. So an
// algorithm works in slices: each slice is a variable with a budget of its own, which holds the
// algorithm's state as plain integers. Nothing here may be used at run time, or it would be emitted.
#pragma once

#include <augur/support/lists.hpp>

#include <cstdint>
#include <type_traits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Counts work in units of about one Clang constexpr step, of which 1,048,576 are allowed.
struct effort {
    long long left = 1LL << 62;

    constexpr void spend(int units) { left -= units; }
    [[nodiscard]] constexpr bool exhausted() const { return left <= 0; }
};

inline constexpr int slice_effort = 300'000;

/// Each slice copies the whole state twice, so few are better, and GCC allows far more work than Clang. No verdict may
/// depend on this number.
#if defined(__GNUC__) && !defined(__clang__)
inline constexpr int slice_budget = 3 * slice_effort;
#else
inline constexpr int slice_budget = slice_effort;
#endif

template <int Capacity>
struct image {
    bool done = false;
    int data[static_cast<unsigned>(Capacity)]{};
};

/// Applies `Leaf` to every `int` and `ints` in a state whose parts list their `fields`.
template <class Leaf>
struct field_walker : Leaf {
    template <class... Fields>
    constexpr void operator()(Fields&... each) {
        (step(each), ...);
    }

private:
    constexpr void step(int& number) { this->take(number); }
    constexpr void step(ints& numbers) { this->take(numbers); }
    constexpr void step(auto& part) { part.fields(*this); }
};

struct image_writer {
    int* to;
    bool* finished;
    int used = 0;

    constexpr void finish(bool done) const { *finished = done; }

    constexpr void take(int number) { to[used++] = number; }

    constexpr void take(const ints& numbers) {
        take(numbers.size);
        int* const out = to;
        const int* const from = numbers.data;
        for (int i = 0, start = used, count = numbers.size; i < count; ++i) out[start + i] = from[i];
        used += numbers.size;
    }
};

struct image_reader {
    const int* from;
    bool owning;
    int used = 0;

    constexpr void take(int& number) { number = from[used++]; }

    constexpr void take(ints& numbers) {
        take(numbers.size);
        numbers.data = const_cast<int*>(from + used); // borrowed, and only read
        used += numbers.size;
        if (owning) numbers.reserve(numbers.size + numbers.size / 2);
    }
};

template <class State>
constexpr State read_image(const int* stored, bool owning) {
    State state;
    field_walker<image_reader> reader{{stored, owning}};
    reader(state);
    return state;
}

/// Runs a slice, and gives `store` whether the job is done, and what must be kept.
template <class Job, int Slice>
constexpr void run_slice(auto& store);

struct image_measurer {
    int used = 1;

    constexpr void take(int /*number*/) { ++used; }
    constexpr void take(const ints& numbers) { used += 1 + numbers.size; }
    constexpr void finish(bool /*done*/) {}
};

/// GCC and Clang store only the used part of an array, so its size costs nothing. EDG stores all, so it measures first.
template <class Job, int Slice>
constexpr int image_capacity() {
#if defined(AUGUR_DETAIL_EDG)
    field_walker<image_measurer> measurer;
    run_slice<Job, Slice>(measurer);
    return measurer.used;
#else
    return 250'000;
#endif
}

template <class Job, int Slice>
constexpr auto make_image() {
    image<image_capacity<Job, Slice>()> stored;
    field_walker<image_writer> writer{{stored.data, &stored.done}};
    run_slice<Job, Slice>(writer);
    return stored;
}

/// Never called. Without optimisation, GCC emits every variable whose name is private to a file, as those for a grammar
/// in an unnamed namespace are, unless the variable belongs to a function that it does not emit.
template <class Job, int Slice>
inline auto keep_slice() {
    static constexpr auto kept = make_image<Job, Slice>();
    struct keeper {
        static constexpr const auto& get() { return kept; }
    };
    return keeper{};
}

template <class Job, int Slice>
using slice_image = decltype(keep_slice<Job, Slice>());

template <class Job, int Slice>
constexpr void run_slice(auto& store) {
    using state_type = typename Job::state;
    state_type state = [] {
        if constexpr (Slice == 0) return state_type{};
        else return read_image<state_type>(slice_image<Job, Slice - 1>::get().data, true);
    }();
    effort budget{slice_budget};
    const bool done = Job::advance(state, budget);
    store.finish(done);
    if (done) store(state.result);
    else store(state);
}

template <class Job, int Slice = 0>
constexpr int last_slice() {
    if constexpr (slice_image<Job, Slice>::get().done) return Slice;
    else return last_slice<Job, Slice + 1>();
}

/// The first field of a job's result, which has type `Front`.
template <class Job, class Front>
constexpr Front staged_front() {
    constexpr int last = last_slice<Job>();
    return read_image<Front>(slice_image<Job, last>::get().data, false);
}

/// The result of a `Job`, borrowed from static storage. A job has a `state` with a `result`, and
/// `advance(state, effort)`, which returns whether it has finished.
template <class Job>
constexpr auto staged() {
    return staged_front<Job, decltype(Job::state::result)>();
}

/// The state of a job that needs only one slice.
template <class Result>
struct one_step {
    Result result;

    constexpr void fields(auto& visit) { visit(result); }
};

/// Runs a resumable algorithm to its end in one go, as at run time.
template <class State, class... Inputs>
constexpr auto run_whole(const Inputs&... inputs) {
    State state;
    effort unlimited;
    while (!state.advance(inputs..., unlimited)) {}
    return static_cast<decltype(state.result)&&>(state.result);
}

/// The narrowest unsigned type that holds `Largest`.
template <long long Largest>
using narrowest = std::conditional_t<(Largest <= 0xFF), std::uint8_t,
                                     std::conditional_t<(Largest <= 0xFFFF), std::uint16_t, std::uint32_t>>;

/// An array for static storage. It may be empty.
template <class T, int Size>
struct fixed_array {
    T at[static_cast<unsigned>(Size > 0 ? Size : 1)]{};
};

/// Copies `values` to an array of exactly the right size and type.
template <class T, int Size>
constexpr fixed_array<T, Size> narrowed(int_span values) {
    fixed_array<T, Size> copy;
    const int* const from = values.data;
    for (int i = 0, count = values.size; i < count; ++i) copy.at[i] = static_cast<T>(from[i]);
    return copy;
}

/// Lists of numbers as constants for templates.
template <int Count, int Size>
struct constant_lists {
    fixed_array<int, Count> ends;
    fixed_array<int, Size> items;

    constexpr explicit constant_lists(const lists& source)
        : ends(narrowed<int, Count>(source.ends)), items(narrowed<int, Size>(source.items)) {}

    [[nodiscard]] constexpr int begin(int index) const { return index == 0 ? 0 : ends.at[index - 1]; }
    [[nodiscard]] constexpr int size(int index) const { return ends.at[index] - begin(index); }
    [[nodiscard]] constexpr int at(int index, int position) const { return items.at[begin(index) + position]; }
};

/// The lists that `Source` gives.
template <class Source, int Count = Source::get().size(), int Size = Source::get().items.size>
inline constexpr constant_lists<Count, Size> constant_lists_of{Source::get()};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
