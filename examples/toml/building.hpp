// The actions that build a TOML document, with the rules on what may be defined again.
#pragma once

#include "grammar.hpp"
#include "scalars.hpp"

#include <memory>

namespace toml {

/// A part of a key. A bare one is a view of the text.
struct part {
    std::string_view text;
    std::unique_ptr<std::string> decoded{};

    operator std::string_view() const { return text; }
};

/// A dotted key. Most have no parents, and then need no heap.
struct path {
    part name;
    std::vector<part> parents{};
};

struct builder {
    table root;
    table* section = &root;
};

inline rejection defined_before(std::string_view name) {
    return rejection("'" + std::string(name) + "' is already defined");
}

inline table& add_table(table& parent, std::string_view name, table::origin made_by) {
    table& added = std::get<table>(parent.add(name, {table()}).content);
    added.made_by = made_by;
    return added;
}

/// A dotted key can add only to the tables that such keys made, or that a header only implied.
inline action_result<> assign(table& section, path&& dotted, node&& content) {
    table* parent = &section;
    for (const std::string_view name : dotted.parents) {
        node* const known = parent->find(name);
        parent =
            known == nullptr ? &add_table(*parent, name, table::origin::implied) : std::get_if<table>(&known->content);
        if (parent == nullptr || parent->made_by == table::origin::header || parent->made_by == table::origin::braces)
            return defined_before(name);
        parent->made_by = table::origin::dotted_key;
    }
    if (parent->find(dotted.name) != nullptr) return defined_before(dotted.name);
    parent->add(dotted.name, std::move(content));
    return {};
}

/// A header goes through any table that is not in braces, and through the last table of an array of headers.
inline action_result<table*> parent_of_header(table& root, path& dotted) {
    table* parent = &root;
    for (const std::string_view name : dotted.parents) {
        node* known = parent->find(name);
        if (auto* const all = known == nullptr ? nullptr : std::get_if<items>(&known->content);
            all != nullptr && all->of_headers)
            known = &all->nodes.back();
        parent =
            known == nullptr ? &add_table(*parent, name, table::origin::implied) : std::get_if<table>(&known->content);
        if (parent == nullptr || parent->made_by == table::origin::braces) return defined_before(name);
    }
    return parent;
}

template <class Rule>
struct building {};

// clang-format off
template <> struct building<basic_string> { static std::string action(std::string_view text) { return unescaped(between(text, 1)); } };
template <> struct building<literal_string> { static std::string action(std::string_view text) { return std::string(between(text, 1)); } };
template <> struct building<multi_line_basic_string> { static std::string action(std::string_view text) { return multi_line(between(text, 3), true); } };
template <> struct building<multi_line_literal_string> { static std::string action(std::string_view text) { return multi_line(between(text, 3), false); } };
template <> struct building<integer> { static constexpr auto action = integer_of; };
template <> struct building<date_time> { static constexpr auto action = moment_of; };

template <> struct building<value> { using value_type = node; };
// clang-format on

template <>
struct building<simple_key> {
    static part action(std::string_view bare) { return {bare}; }
    static part action(std::string&& quoted) {
        auto kept = std::make_unique<std::string>(std::move(quoted));
        const std::string_view name = *kept;
        return {name, std::move(kept)};
    }
};

template <>
struct building<floating> {
    static action_result<double> action(std::string_view text) {
        return without_underscores(text, ready::to_floating<double>);
    }
};

template <>
struct building<key> {
    using value_type = path;
    static action_result<> fold(path& dotted, part&& name) {
        if (dotted.parents.size() == 99) return rejection("a key has more than 100 parts");
        dotted.parents.push_back(std::exchange(dotted.name, std::move(name)));
        return {};
    }
};

template <>
struct building<array> {
    static items action(std::optional<std::vector<node>>&& all) {
        return {all ? std::move(*all) : std::vector<node>()};
    }
};

template <>
struct building<pairs> {
    static table initial() { return {}; }
    static action_result<> fold(table& all, path&& dotted, node&& content) {
        return assign(all, std::move(dotted), std::move(content));
    }
};

template <>
struct building<inline_table> {
    static table action(std::optional<table>&& all) {
        table sealed = std::move(all).value_or(table());
        sealed.made_by = table::origin::braces;
        return sealed;
    }
};

template <>
struct building<assignment> {
    static action_result<> action(builder& built, path&& dotted, node&& content) {
        return assign(*built.section, std::move(dotted), std::move(content));
    }
};

template <>
struct building<table_header> {
    static action_result<> action(builder& built, path&& dotted) {
        auto parent = parent_of_header(built.root, dotted);
        if (!parent) return parent.error();
        node* const known = (*parent)->find(dotted.name);
        table* const opened = known == nullptr ? &add_table(**parent, dotted.name, table::origin::implied)
                                               : std::get_if<table>(&known->content);
        if (opened == nullptr || opened->made_by != table::origin::implied) return defined_before(dotted.name);
        opened->made_by = table::origin::header;
        built.section = opened;
        return {};
    }
};

template <>
struct building<array_header> {
    static action_result<> action(builder& built, path&& dotted) {
        auto parent = parent_of_header(built.root, dotted);
        if (!parent) return parent.error();
        node* known = (*parent)->find(dotted.name);
        if (known == nullptr) known = &(*parent)->add(dotted.name, {items{{}, true}});
        auto* const all = std::get_if<items>(&known->content);
        if (all == nullptr || !all->of_headers) return defined_before(dotted.name);
        all->nodes.push_back({table()});
        built.section = &std::get<table>(all->nodes.back().content);
        return {};
    }
};

using document = with_actions<file, building>;

inline parse_result<document, table> read(std::string_view text) {
    builder built;
    return parse<document>(text, built).transform([&] { return std::move(built.root); });
}

} // namespace toml
