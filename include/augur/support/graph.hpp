// Strongly connected components, and sets that flow along the edges of a graph.
#pragma once

#include <augur/support/bits.hpp>
#include <augur/support/lists.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct components {
    ints order;  ///< every vertex, after all that it reaches outside its own component
    ints leader; ///< for each vertex, one vertex that stands for its component
    ints cyclic; ///< for each vertex, whether it can reach itself

    constexpr void fields(auto& visit) { visit(order, leader, cyclic); }
};

/// Tarjan's algorithm, with an explicit stack because a chain of rules can be deeper than constexpr calls may go.
constexpr components find_components(const lists& edges) {
    const int count = edges.size();
    components found{{}, ints(count, -1), ints(count, 0)};
    ints numbers(4 * count, 0);
    int* const number = numbers.data; // four arrays in one: visit number, lowest reach, next edge, parent
    const int low = count;
    const int next = 2 * count;
    const int parent = 3 * count;
    int* const leader = found.leader.data;
    ints open;
    int visited = 0;
    for (int root = 0; root < count; ++root) {
        if (number[root] != 0) continue;
        number[parent + root] = -1;
        for (int at = root; at >= 0;) {
            if (number[at] == 0) {
                number[low + at] = number[at] = ++visited;
                number[next + at] = at == 0 ? 0 : edges.ends.data[at - 1];
                open.push(at);
            }
            if (number[next + at] < edges.ends.data[at]) {
                const int to = edges.items.data[number[next + at]];
                if (number[to] == 0) {
                    number[parent + to] = at;
                    at = to;
                    continue;
                }
                ++number[next + at];
                if (leader[to] >= 0) continue;
                found.cyclic.data[at] = 1;
                if (number[low + to] < number[low + at]) number[low + at] = number[low + to];
                continue;
            }
            while (number[low + at] == number[at] && leader[at] < 0) {
                leader[open.back()] = at;
                found.order.push(open.pop());
            }
            at = number[parent + at];
        }
    }
    return found;
}

/// Makes each vertex's set include the sets of all the vertices that it reaches.
constexpr void include_reached(bit_rows& sets, const lists& edges, const components& parts) {
    const int* const leader = parts.leader.data;
    const int* const ends = edges.ends.data;
    for (int at = 0; at < parts.order.size; ++at) {
        const int vertex = parts.order.data[at];
        const int own = leader[vertex];
        if (own != vertex) sets.unite_rows(own, vertex);
        for (int edge = vertex == 0 ? 0 : ends[vertex - 1], end = ends[vertex]; edge < end; ++edge)
            if (const int other = leader[edges.items.data[edge]]; other != own) sets.unite_rows(own, other);
    }
    for (int vertex = 0; vertex < edges.ends.size; ++vertex)
        if (leader[vertex] != vertex) sets.unite_rows(vertex, leader[vertex]);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
