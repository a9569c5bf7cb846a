// Memory for a tree whose nodes all end together, and a list that lives in it.
#pragma once

#include <memory_resource>
#include <type_traits>

namespace lua::syntax {

class arena {
public:
    /// A copy that lasts as long as the arena. It is never destroyed.
    template <class Node>
        requires std::is_trivially_destructible_v<Node>
    Node* keep(const Node& node) {
        return new (memory_.allocate(sizeof(Node), alignof(Node))) Node(node);
    }

private:
    std::pmr::monotonic_buffer_resource memory_;
};

/// Its links form a ring, so that one pointer gives both ends.
template <class Item>
class sequence {
    struct link {
        Item item;
        link* next;
    };

public:
    void add(arena& nodes, const Item& item) {
        link* const added = nodes.keep(link{item, nullptr});
        added->next = last_ == nullptr ? added : last_->next;
        if (last_ != nullptr) last_->next = added;
        last_ = added;
    }

    [[nodiscard]] bool empty() const { return last_ == nullptr; }

    /// Calls `visit` with each item, and whether it is the first.
    void for_each(auto visit) const {
        for (const link* at = last_; at != nullptr; at = at->next == last_ ? nullptr : at->next)
            visit(at->next->item, at == last_);
    }

private:
    link* last_ = nullptr;
};

} // namespace lua::syntax
