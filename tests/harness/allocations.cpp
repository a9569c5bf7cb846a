#include "allocations.hpp"

#include <cstdlib>
#include <new>

namespace {

std::size_t count = 0;
std::size_t alive = 0;
std::size_t failing = ~std::size_t{0};

void release(void* block) {
    alive -= block != nullptr ? 1 : 0;
    std::free(block);
}

} // namespace

std::size_t testing::allocations_so_far() { return count; }
std::size_t testing::allocations_alive() { return alive; }
void testing::fail_allocation(std::size_t number) { failing = number; }

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    if (count++ == failing) return nullptr;
    ++alive;
    return std::malloc(size == 0 ? 1 : size);
}
void* operator new(std::size_t size) {
    if (void* const block = operator new(size, std::nothrow)) return block;
    throw std::bad_alloc();
}
void* operator new[](std::size_t size) { return operator new(size); }
void operator delete(void* block) noexcept { release(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { release(block); }
void operator delete[](void* block) noexcept { release(block); }
void operator delete[](void* block, std::size_t /*size*/) noexcept { release(block); }
