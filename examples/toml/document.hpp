// A TOML document.
#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace toml {

/// A date, a time or both, as RFC 3339 writes it.
struct moment {
    enum class kind : unsigned char { offset_date_time, local_date_time, local_date, local_time } parts;
    std::string text;
};

struct node;
struct entry;

struct items {
    std::vector<node> nodes;
    bool of_headers = false; ///< only then can `[[...]]` add to it
};

/// Its entries stay in the order of the text.
class table {
public:
    /// How it was made, which says how it may be added to.
    enum class origin : unsigned char { implied, header, dotted_key, braces } made_by = origin::implied;

    [[nodiscard]] const std::vector<entry>& entries() const { return entries_; }
    node* find(std::string_view name);
    /// `name` must be new.
    node& add(std::string_view name, node&& content);

private:
    static constexpr std::size_t most_without_index = 16;

    std::uint32_t& slot_of(std::string_view name);

    std::vector<entry> entries_;
    std::vector<std::uint32_t> index_; ///< a hash table of 1 + the position of each entry
};

struct node {
    std::variant<bool, std::int64_t, double, std::string, moment, items, table> content;
};

struct entry {
    std::string name;
    node content;

    entry(std::string_view its_name, node&& its_content) : name(its_name), content(std::move(its_content)) {}
};

inline std::uint32_t& table::slot_of(std::string_view name) {
    std::size_t at = std::hash<std::string_view>()(name);
    while (index_[at &= index_.size() - 1] != 0 && entries_[index_[at] - 1].name != name) ++at;
    return index_[at];
}

inline node* table::find(std::string_view name) {
    if (!index_.empty()) {
        const std::uint32_t slot = slot_of(name);
        return slot == 0 ? nullptr : &entries_[slot - 1].content;
    }
    for (entry& each : entries_)
        if (each.name == name) return &each.content;
    return nullptr;
}

inline node& table::add(std::string_view name, node&& content) {
    if (entries_.empty()) entries_.reserve(4);
    entries_.emplace_back(name, std::move(content));
    std::size_t indexed = entries_.size() - 1;
    if (entries_.size() > most_without_index && 2 * entries_.size() > index_.size()) {
        index_.assign(std::bit_ceil(4 * entries_.size()), 0);
        indexed = 0;
    }
    for (; !index_.empty() && indexed < entries_.size(); ++indexed)
        slot_of(entries_[indexed].name) = static_cast<std::uint32_t>(indexed + 1);
    return entries_.back().content;
}

} // namespace toml
