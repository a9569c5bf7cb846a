// Reads syntax items into terminals and nodes, and numbers the named rules.
#pragma once

#include <augur/model/flat_grammar.hpp>
#include <augur/support/stage.hpp>
#include <augur/support/utf8.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A terminal with all that wraps it taken off.
struct terminal_spelling {
    const syntax_item* base = nullptr;
    bool valid = false;
    bool too_many_modes = false;
    int named = -1;
    int mode = 0;
    int effect = mode_change::none;
    int flags = 0;
    bool soft = false;
    int items = 0; ///< how many items it takes where it is written

    /// Equal for all spellings of one terminal.
    [[nodiscard]] constexpr ints key() const {
        ints spelled = ints::of({base->kind, mode, flags, base->kind == form::scanned ? named : base->value});
        bool letters = false;
        for (int i = 0; i < base->size; ++i) spelled.push(static_cast<unsigned char>(base->text[i]));
        if (base->kind != form::caseless) return spelled;
        for (int i = 4; i < spelled.size; ++i) {
            letters = letters || is_letter(spelled[i]);
            spelled[i] = to_lower(spelled[i]);
        }
        if (!letters) spelled[0] = form::literal;
        return spelled;
    }
};

constexpr terminal_spelling spell_terminal(const syntax& source, const syntax_item* item) {
    terminal_spelling found;
    bool in_place = true;
    int entered = 0;
    for (int wrappers = 0; wrappers < 32; ++wrappers) {
        found.items += in_place ? 1 : 0;
        if (item->kind < form::soft || item->kind > form::named) break;
        if (item->kind == form::named) {
            if (item->value < 0) return found;
            found.named = item->value;
            item = source.named[item->value].body.data;
            in_place = false;
            continue;
        }
        if (item->kind == form::soft) found.soft = true;
        else if (item->kind == form::in_mode) found.mode = item->value;
        else if (item->kind == form::word) found.flags |= source.options.contextual ? terminal_table::is_word : 0;
        else if (item->kind == form::adjacent) found.flags |= terminal_table::is_adjacent;
        else if (item->kind == form::skipped) found.flags |= terminal_table::is_skipped;
        else if (item->kind == form::pop_mode && mode_change::left(found.effect) < mode_change::most_left)
            ++found.effect;
        else if (item->kind == form::push_mode && entered++ < mode_change::most_entered)
            found.effect = mode_change::entering_first(found.effect, item->value);
        else found.too_many_modes = true;
        ++item;
    }
    found.base = item;
    if (found.named >= 0 && source.named[found.named].asks) found.flags |= terminal_table::is_asking;
    found.valid = item->kind < form::soft;
    return found;
}

/// The named types in the order that numbers productions: those in `order`, then depth first from the starts.
constexpr ints numbering_order(const syntax& source) {
    ints reached;
    ints seen(source.named.size, 0);
    ints pending;
    const auto defer = [&](slice<syntax_item> items) {
        for (int i = items.size - 1; i >= 0; --i)
            if (items.data[i].kind == form::named) pending.push(items.data[i].value);
    };
    constexpr int numbered = 1;
    constexpr int searched = 2;
    for (int i = 0, open = 0; i < source.roots.size; ++i) {
        const syntax_item& item = source.roots[i];
        if (open == 0 && item.kind != form::order) continue;
        open += item.children - (item.kind == form::order ? 0 : 1);
        if (item.kind != form::named || seen[item.value] != 0) continue;
        seen[item.value] = numbered;
        reached.push(item.value);
    }
    for (defer(source.roots); pending.size > 0;) {
        const int named = pending.pop();
        if (seen[named] == searched) continue;
        if (seen[named] == 0) reached.push(named);
        seen[named] = searched;
        defer(source.named[named].body);
    }
    return reached;
}

/// Why notation stands where it cannot.
struct misplacement {
    enum : int {
        not_expression,
        not_terminal,
        not_level,
        not_option,
        end_in_rule,
        unnamed_scanner,
        too_many_modes,
        needs_contextual,
        bad_no_skip,
        no_count,
        open_count,
        empty_counted,
        open_counted,
        count_beside,
        not_rule,
        search_beside,
    };
};

/// Fills in the terminals and nodes of a `written_grammar`, and a rule for each named rule.
struct reading {
    written_grammar result;
    list_set nodes;
    ints order;
    int next = -1;

    constexpr void fields(auto& visit) { visit(result, nodes, order, next); }

    constexpr bool advance(const syntax& source, effort& budget) {
        if (next < 0) begin(source, budget);
        for (; next < order.size && result.problem.kind == fault::none; ++next) {
            if (budget.exhausted()) return false;
            read_named(source, order[next], budget);
        }
        if (result.problem.kind == fault::none) read_roots(source);
        if (result.terminals.find(form::indent) >= 0 || result.terminals.find(form::dedent) >= 0)
            for (const int kind : {form::newline, form::indent, form::dedent}) add_bare(kind); // they work together
        if (result.terminals.size() > grammar_limits::terminals * smaller(2, source.options.scale))
            refuse(fault::too_large, -1);
        for (int terminal = 0; terminal < result.terminals.size(); ++terminal) {
            result.terminals.ranks.data[terminal] = result.terminals.ranks.data[result.terminals.bases.data[terminal]];
            result.terminals.joining.data[terminal] =
                result.terminals.joining.data[result.terminals.bases.data[terminal]];
        }
        result.grammar.terminals = result.terminals.size();
        result.nodes = static_cast<lists&&>(nodes.all);
        return true;
    }

private:
    constexpr void refuse(int kind, int named, int detail = 0) {
        if (result.problem.kind == fault::none) result.problem = {kind, named, -1, detail};
    }

    constexpr void begin(const syntax& source, effort& budget) {
        next = 0;
        add_bare(form::end);
        result.terminals.contextual = source.options.contextual ? 1 : 0;
        result.terminals.scale = source.options.scale;
        int items = 0;
        for (const named_item& named : source.named) items += named.body.size;
        if (source.oversized || items > grammar_limits::items * source.options.scale)
            return refuse(fault::too_large, -1);
        order = numbering_order(source);
        result.bodies = result.symbols = ints(source.named.size, -1);
        for (int named = 0; named < source.named.size; ++named) nodes.intern({form::named, named, 0});
        for (const int named : order) {
            const int kind = source.named[named].body[0].kind;
            if (!source.named[named].has_node) result.without_nodes.push(named);
            if (kind == form::undefined) refuse(fault::undefined, named);
            if (kind == form::foreign) refuse(fault::foreign, named);
            if (kind > form::named)
                result.symbols[named] = rule_base + result.grammar.add_rule(role::named, named, named);
        }
        budget.spend(items * 8 + source.named.size * 170);
    }

    constexpr void add_bare(int kind) {
        const syntax_item item{kind};
        add_terminal({&item, true}, false);
    }

    /// An option only mentions a terminal, so it makes no twin.
    constexpr int add_terminal(const terminal_spelling& spelled, bool used) {
        terminal_table& table = result.terminals;
        ints key = spelled.key();
        const int base = table.keys.intern(key);
        int terminal = base;
        if (base < table.size() && used && table.effects.data[base] != spelled.effect && !table.skipped(base)) {
            key.append({-1, spelled.effect});
            terminal = table.keys.intern(key);
        }
        if (terminal == table.size()) {
            table.named.push(terminal == base ? -1 : table.named[base]);
            table.ranks.push(0);
            table.effects.push(spelled.effect);
            table.bases.push(base);
            table.soft.push(0);
            table.joining.push(0);
            for (int i = 0; i < spelled.base->size; ++i) table.spellings.items.push(byte_at(spelled.base->text + i));
            table.spellings.close();
        }
        if (table.named.data[terminal] < 0) table.named.data[terminal] = spelled.named;
        if (used && spelled.effect != mode_change::none) table.effects[terminal] = spelled.effect;
        if (spelled.soft) table.soft[base] = 1;
        return terminal;
    }

    /// Reads the terminal at `item` and moves past it. `named` is the named terminal that is being defined.
    constexpr int read_terminal(const syntax& source, const syntax_item*& item, int owner, int named = -1) {
        terminal_spelling spelled = spell_terminal(source, item);
        item += spelled.items;
        if (named >= 0 && (spelled.named < 0 || spelled.base->kind != form::scanned)) spelled.named = named;
        if (spelled.named >= 0 && source.named[spelled.named].asks) spelled.flags |= terminal_table::is_asking;
        const bool adjacent = (spelled.flags & terminal_table::is_adjacent) != 0;
        if (!spelled.valid) refuse(fault::misplaced, owner, misplacement::not_terminal);
        else if (spelled.base->kind == form::end && (in_option_ || spelled.effect != mode_change::none ||
                                                     (spelled.flags & ~terminal_table::is_adjacent) != 0))
            refuse(fault::misplaced, owner, misplacement::end_in_rule);
        else if (spelled.base->kind == form::end && !adjacent) return end_of_input;
        else if (spelled.base->kind == form::scanned && spelled.named < 0)
            refuse(fault::misplaced, owner, misplacement::unnamed_scanner);
        else if (spelled.too_many_modes) refuse(fault::misplaced, owner, misplacement::too_many_modes);
        else if (adjacent && !source.options.contextual)
            refuse(fault::misplaced, owner, misplacement::needs_contextual);
        else if (adjacent &&
                 (spelled.base->kind >= form::external || (spelled.flags & terminal_table::is_skipped) != 0))
            refuse(fault::misplaced, owner, misplacement::bad_no_skip);
        else return add_terminal(spelled, !in_option_);
        return end_of_input;
    }

    constexpr void read_named(const syntax& source, int named, effort& budget) {
        const slice<syntax_item> body = source.named[named].body;
        for (const syntax_item& item : body) budget.spend(130 + item.size * 14);
        const syntax_item* item = body.data;
        if (item->kind > form::named) {
            result.bodies[named] = read_node(source, item, named, source.named[named].folds ? named : -1);
        } else if (!is_only_wrapped(source, named)) {
            result.symbols[named] = read_terminal(source, item, named, named);
            result.bodies[named] = nodes.intern({form::literal, result.symbols[named], 0});
        }
    }

    /// Whether a named terminal is only there to be wrapped, as in `skip_token<comment>`, so that it is no
    /// terminal by itself.
    constexpr bool is_only_wrapped(const syntax& source, int named) {
        if (bare_uses_.size == 0) {
            bare_uses_ = ints(source.named.size, 0);
            for (const named_item& each : source.named) count_bare_uses(each.body);
            count_bare_uses(source.roots);
        }
        return bare_uses_[named] == 0;
    }

    constexpr void count_bare_uses(slice<syntax_item> items) {
        for (int i = 1; i < items.size; ++i)
            if (items.data[i].kind == form::named &&
                (items.data[i - 1].kind < form::soft || items.data[i - 1].kind > form::skipped))
                ++bare_uses_.data[items.data[i].value];
    }

    /// Reads the expression at `item` and moves past it. `folder` is the rule that folds it, if it is a loop.
    constexpr int read_node(const syntax& source, const syntax_item*& item, int owner, int folder = -1,
                            bool level = false) {
        const syntax_item& head = *item;
        if (result.problem.kind != fault::none) return 0;
        if (level != (head.kind >= form::left && head.kind <= form::no_operand))
            refuse(fault::misplaced, owner, level ? misplacement::not_level : misplacement::not_expression);
        if (head.kind > form::no_operand || head.kind == form::skipped ||
            (head.kind == form::named && source.named[head.value].body[0].kind == form::skipped))
            refuse(fault::misplaced, owner, misplacement::not_expression);
        if (head.kind == form::cue) return read_cue(*item++);
        if (head.kind < form::named) {
            int wrapped = head.extra;
            if (head.kind >= form::soft) {
                const terminal_spelling spelled = spell_terminal(source, item);
                wrapped = spelled.named >= 0 ? spelled.named : spelled.base->extra;
            }
            const int terminal = read_terminal(source, item, owner);
            return wrapped < 0 ? nodes.intern({form::literal, terminal, 0})
                               : nodes.intern({form::literal, terminal, 0, wrapped});
        }
        ++item;
        if (head.kind == form::named) return head.value;
        // Where values are converted, each loop may be filled into another container. Rewriting needs equal nodes,
        // though.
        const int apart =
            owner >= 0 && source.named[owner].converts && !source.options.rewrite
                ? static_cast<int>(&head - source.named[owner].body.data) + owner * grammar_limits::items + 1
                : 0;
        ints node = ints::of({head.kind,
                              head.kind == form::sequence    ? -1
                              : head.kind == form::operators ? owner
                              : head.kind == form::constant  ? head.value
                                                             : folder,
                              apart});
        if (head.kind == form::array || head.kind == form::repeat) {
            node[0] = form::repeat;
            node[2] = result.counts.intern({head.value, head.extra, head.kind == form::array ? -1 - apart : apart});
        }
        if (head.kind == form::mistake) {
            for (int i = 0; i < head.size; ++i) result.messages.items.push(byte_at(head.text + i));
            node[1] = result.messages.close();
        }
        for (int child = 0; child < head.children; ++child)
            node.push(read_node(source, item, owner,
                                head.kind == form::greedy || (head.kind == form::sequence && child == 2) ? folder : -1,
                                head.kind == form::operators && child > 0));
        if (head.kind == form::ahead) return read_guard(head.value, node);
        if (head.kind == form::any_order) node[0] = form::gathered;
        const int whole = nodes.intern(node);
        if (head.kind == form::count) note_count(source, &head + 1, whole, owner);
        if (head.kind == form::any_order || (head.kind == form::array && folder < 0))
            return nodes.intern({head.kind, -1, 0, whole});
        return whole;
    }

    /// `node` has the parts that the guard looks for.
    constexpr int read_guard(int kind, ints& node) {
        node[0] = form::sequence;
        node[1] = -1;
        const int tried = nodes.intern(node);
        const syntax_item ending{form::guard, 0, -1}; // stands under what a guard looks for
        const syntax_item own{form::guard, 0, tried * guard_kind::kinds + kind};
        add_terminal({&ending, true}, true);
        const int guard = nodes.intern({form::ahead, add_terminal({&own, true}, true), kind, tried});
        if (kind != guard_kind::try_first) return guard;
        ints whole = ints::of({form::sequence, -1, node[2], guard});
        whole.append(node.view().from(3));
        if (whole.back() == nodes.find(ints::of({form::literal, end_of_input, 0}))) whole.pop();
        return nodes.intern(whole);
    }

    /// Finds the counting terminals of the count at `item`, for the cue that is read next.
    constexpr void note_count(const syntax& source, const syntax_item* item, int node, int owner) {
        count_node_ = node;
        count_terminals_.size = 0;
        ints others;
        bool sound = result.problem.kind == fault::none && counts_in(source, item, others, 0) == 1;
        for (int i = 0; i < count_terminals_.size; i += 2) {
            sound = sound && !others.view().has(count_terminals_[i]);
            for (int j = 0; j < i; j += 2)
                sound = sound && (count_terminals_[j] != count_terminals_[i] ||
                                  count_terminals_[j + 1] == count_terminals_[i + 1]);
        }
        result.terminals.beside_counts.append(others);
        if (!sound) refuse(fault::misplaced, owner, misplacement::no_count);
    }

    /// How many counting terminals each match of the expression at `item` has, or 2 if that varies. It moves past it.
    constexpr int counts_in(const syntax& source, const syntax_item*& item, ints& others, int depth) {
        const syntax_item& head = *item;
        if (const terminal_spelling spelled = spell_terminal(source, item); spelled.valid) {
            const int named = head.kind == form::named && source.named[head.value].counts ? head.value : spelled.named;
            const int terminal = read_terminal(source, item, -1);
            const bool counts = named >= 0 && source.named[named].counts;
            if (counts) count_terminals_.append({terminal, named});
            else others.push(terminal);
            return counts ? 1 : 0;
        }
        ++item;
        if (head.kind == form::named) {
            constexpr int deepest = 8;
            const syntax_item* body = source.named[head.value].body.data;
            return depth == deepest ? 2 : counts_in(source, body, others, depth + 1);
        }
        int total = 0;
        for (int child = 0; child < head.children; ++child) {
            const int own = counts_in(source, item, others, depth);
            total = head.kind != form::choice ? total + own : child == 0 || own == total ? own : 2;
        }
        return total == 0 || head.kind == form::sequence || head.kind == form::choice ? total : 2;
    }

    constexpr int read_cue(syntax_item item) {
        const bool opens = cue::opens(item.value);
        if (opens) item.value += cue::kinds * count_node_;
        const int known = result.terminals.size();
        const int terminal = add_terminal({&item, true}, true);
        for (int i = 0; opens && terminal == known && i < count_terminals_.size; i += 2)
            result.terminals.counters.append({terminal, count_terminals_[i], count_terminals_[i + 1]});
        return nodes.intern({form::literal, terminal, 0});
    }

    constexpr void read_searched(const syntax& source, const syntax_item*& item, int count) {
        ints& searched = result.grammar.searched;
        searched.resize(source.named.size + 1, 0);
        result.terminals.are_ways = result.terminals.contextual;
        if (count == 0) searched = ints(searched.size, 1);
        for (; count > 0; --count, ++item) {
            if (item->kind != form::named || !is_rule(result.symbols[item->value]))
                return refuse(fault::misplaced, -1, misplacement::not_rule);
            searched[item->value + 1] = 1;
        }
    }

    constexpr void read_roots(const syntax& source) {
        const syntax_item* item = source.roots.data + 1;
        int rank = 0;
        for (int option = 0; option < source.roots[0].children && result.problem.kind == fault::none; ++option) {
            const syntax_item& head = *item;
            in_option_ = head.kind == form::order || head.kind == form::joins_lines;
            if (head.kind < form::start || head.kind > form::joins_lines) {
                if ((spell_terminal(source, item).flags & terminal_table::is_skipped) != 0)
                    read_terminal(source, item, -1);
                else refuse(fault::misplaced, head.kind == form::named ? head.value : -1, misplacement::not_option);
                continue;
            }
            ++item;
            if (head.kind == form::full_lookahead) {
                read_searched(source, item, head.children);
                continue;
            }
            for (int child = 0; child < head.children && result.problem.kind == fault::none; ++child) {
                if (head.kind == form::start) {
                    // A choice of one makes any expression a single match, with one list of values.
                    const int node = read_node(source, item, -1);
                    result.start_nodes.push(node < source.named.size ? node
                                                                     : nodes.intern({form::choice, -1, 0, node}));
                } else if (head.kind == form::order && item->kind == form::named &&
                           is_rule(result.symbols[item->value])) {
                    ++item;
                } else {
                    const int terminal = read_terminal(source, item, -1);
                    if (head.kind == form::order) result.terminals.ranks[terminal] = ++rank;
                    else result.terminals.joining[terminal] = child == 0 ? 1 : -1;
                }
            }
        }
    }

    ints bare_uses_;
    ints count_terminals_; ///< pairs of a terminal and its named type
    int count_node_ = 0;
    bool in_option_ = false;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
