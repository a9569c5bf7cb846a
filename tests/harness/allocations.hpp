// Counts the calls of operator new, and can make one fail.
#pragma once

#include <cstddef>

namespace testing {

std::size_t allocations_so_far();

/// The blocks that have not been freed.
std::size_t allocations_alive();

/// Makes the allocation with this number throw `std::bad_alloc`.
void fail_allocation(std::size_t number);

std::size_t allocations_in(auto&& work) {
    const std::size_t before = allocations_so_far();
    work();
    return allocations_so_far() - before;
}

} // namespace testing
