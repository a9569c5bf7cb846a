// Counts the calls of operator new.
#pragma once

#include <cstddef>

namespace testing {

std::size_t allocations_so_far();

std::size_t allocations_in(auto&& work) {
    const std::size_t before = allocations_so_far();
    work();
    return allocations_so_far() - before;
}

} // namespace testing
