#include "token_automata.hpp"

namespace tool {

namespace {

std::vector<std::vector<int>> classes_of(const std::vector<detail::int_span>& sets) {
    std::set<int> cuts{0, detail::first_surrogate, detail::last_surrogate + 1, detail::last_code_point + 1};
    for (const detail::int_span set : sets) cuts.insert(set.begin(), set.end());
    std::map<std::vector<bool>, std::size_t> known;
    std::vector<std::vector<int>> classes;
    for (auto low = cuts.begin(), high = std::next(low); high != cuts.end(); low = high++) {
        if (*low >= detail::first_surrogate && *low <= detail::last_surrogate) continue;
        std::vector<bool> within;
        within.reserve(sets.size());
        for (const detail::int_span set : sets) within.push_back(detail::holds(set, *low));
        const auto [found, is_new] = known.emplace(within, classes.size());
        std::vector<int>& bounds = is_new ? classes.emplace_back() : classes[found->second];
        if (!is_new && bounds.back() == *low) bounds.back() = *high;
        else bounds.insert(bounds.end(), {*low, *high});
    }
    return classes;
}

/// States with a regex on each edge. Eliminating all but two leaves the regex of the whole.
class regex_graph {
public:
    static constexpr int start = -1, finish = -2;

    explicit regex_graph(text_place place) : place_(place) {}

    void add(int from, int to, expression way) {
        for_each_part(way, [&](const expression& /*part*/) {
            if (--parts_left_ < 0) throw file_error{"as a regex, this token is too large", place_};
        });
        if (from >= 0) inner_.insert(from);
        if (const auto [known, is_new] = edges_.emplace(std::pair(from, to), way); !is_new)
            known->second = either(std::move(known->second), std::move(way));
    }

    std::optional<expression> eliminate_all() {
        while (!inner_.empty()) eliminate(cheapest());
        const auto found = edges_.find({start, finish});
        return found == edges_.end() ? std::nullopt : std::optional(found->second);
    }

private:
    [[nodiscard]] expression either(expression one, expression other) const {
        if (one == expression{}) return repeated(std::move(other), 0, 1);
        if (other == expression{}) return repeated(std::move(one), 0, 1);
        if (one.kind != expression::choice) one = {expression::choice, place_, {}, {std::move(one)}};
        one.children.push_back(std::move(other));
        return one;
    }

    /// The state whose elimination copies least.
    [[nodiscard]] int cheapest() const {
        struct weight {
            long into = 0, out = 0, size_into = 0, size_out = 0, loop = 0;
        };
        std::map<int, weight> weights;
        for (const auto& [ends, way] : edges_) {
            long size = 0;
            for_each_part(way, [&](const expression& /*part*/) { ++size; });
            if (ends.first == ends.second) {
                weights[ends.first].loop = size;
                continue;
            }
            ++weights[ends.first].out;
            weights[ends.first].size_out += size;
            ++weights[ends.second].into;
            weights[ends.second].size_into += size;
        }
        return *std::ranges::min_element(inner_, {}, [&](int state) {
            const weight& own = weights[state];
            return own.size_into * (own.out - 1) + own.size_out * (own.into - 1) + own.loop * (own.into * own.out - 1);
        });
    }

    void eliminate(int state) {
        std::map<int, expression> into;
        std::map<int, expression> out;
        expression loop;
        for (auto edge = edges_.begin(); edge != edges_.end();) {
            const auto [from, to] = edge->first;
            if (from == state && to == state) loop = repeated(edge->second, 0, -1);
            else if (to == state) into[from] = edge->second;
            else if (from == state) out[to] = edge->second;
            edge = from == state || to == state ? edges_.erase(edge) : std::next(edge);
        }
        inner_.erase(state);
        for (const auto& [from, before] : into)
            for (const auto& [to, after] : out) {
                std::vector<expression> parts{before, loop, after};
                std::erase(parts, expression{});
                add(from, to, joined(expression::sequence, place_, std::move(parts)));
            }
    }

    text_place place_;
    int parts_left_ = 100'000;
    std::set<int> inner_;
    std::map<std::pair<int, int>, expression> edges_;
};

} // namespace

token_automaton::token_automaton(const std::vector<detail::int_span>& sets, const state& start,
                                 const std::function<state(const state&, int code)>& step, text_place place)
    : place_(place), classes_(classes_of(sets)), states_{{}, start}, numbers_{{{}, 0}, {start, 1}} {
    constexpr std::size_t most_states = 5000;
    next_.emplace_back(classes_.size(), 0);
    while (next_.size() < states_.size()) {
        if (states_.size() > most_states)
            throw file_error{"this token needs more than " + std::to_string(most_states) + " states", place_};
        const state from = states_[next_.size()];
        std::vector<std::size_t>& row = next_.emplace_back();
        for (const std::vector<int>& bounds : classes_) {
            const auto [known, is_new] = numbers_.emplace(from.empty() ? from : step(from, bounds[0]), states_.size());
            if (is_new) states_.push_back(known->first);
            row.push_back(known->second);
        }
    }
}

bool token_automaton::always_reaches(const state& from, const std::function<bool(const state&)>& test) const {
    return std::ranges::all_of(next_[numbers_.at(from)], [&](std::size_t to) { return to != 0 && test(states_[to]); });
}

/// Moore's algorithm. Gives the group of each state; that of the first is 0.
std::vector<int> token_automaton::equal_states(const std::vector<int>& accepting) const {
    std::vector<int> groups(states_.size(), 0);
    for (std::size_t count = 0;;) {
        std::map<std::vector<int>, int> known;
        std::vector<int> refined;
        for (std::size_t each = 0; each < states_.size(); ++each) {
            std::vector<int> behaviour{accepting[each]};
            for (const std::size_t to : next_[each]) behaviour.push_back(groups[to]);
            refined.push_back(known.emplace(behaviour, known.size()).first->second);
        }
        groups = std::move(refined);
        if (std::exchange(count, known.size()) == known.size()) return groups;
    }
}

std::optional<expression> token_automaton::regex(const std::function<bool(const state&)>& accepts) const {
    std::vector<int> accepting;
    accepting.reserve(states_.size());
    for (const state& each : states_) accepting.push_back(!each.empty() && accepts(each) ? 1 : 0);
    const std::vector<int> groups = equal_states(accepting);
    regex_graph graph(place_);
    const auto add_edges = [&](int from, std::size_t like) {
        std::map<int, detail::ints> targets;
        for (std::size_t at = 0; at < classes_.size(); ++at)
            if (const int to = groups[next_[like][at]]; to != 0)
                targets[to] = detail::unite_ranges(targets[to], span_of(classes_[at]));
        for (const auto& [to, bounds] : targets)
            graph.add(from, to, {expression::characters, place_, {}, {}, {bounds.begin(), bounds.end()}});
    };
    add_edges(regex_graph::start, 1);
    std::set<int> done{0};
    for (std::size_t each = 1; each < states_.size(); ++each) {
        if (!done.insert(groups[each]).second) continue;
        if (accepting[each] != 0) graph.add(groups[each], regex_graph::finish, {expression::sequence, place_});
        add_edges(groups[each], each);
    }
    return graph.eliminate_all();
}

} // namespace tool
