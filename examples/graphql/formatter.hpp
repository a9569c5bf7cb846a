// Lays out a document anew from its syntax tree. It keeps every token and every comment.
#pragma once

#include "grammar.hpp"

namespace graphql {

template <class G>
class formatter {
public:
    static std::string format(const syntax_tree<G>& tree) {
        formatter writer;
        writer.write(tree.root());
        for (const node leaf : tree.leaves()) // no token comes after these
            if (leaf.kind() == syntax_kind::skipped && leaf.name() != "skipped" && leaf.offset() >= writer.written_)
                writer.write_on_own_line(leaf);
        return writer.out_ + '\n';
    }

private:
    using node = syntax_node<G>;

    /// What comes before the next token. The greatest that is asked for wins.
    enum class gap : unsigned char { none, space, line, blank_line };

    template <class... Symbols>
    static bool is_any(node tried) {
        return (... || tried.template is<Symbols>());
    }

    /// Whether its items get a line each. Those between parentheses do only if one has a description.
    static bool is_block(node rule) {
        if (is_any<SelectionSet, FieldsDefinition, InputFieldsDefinition, EnumValuesDefinition, RootOperationTypes>(
                rule))
            return true;
        return is_any<ArgumentsDefinition>(rule) && !rule.template nodes<Description>().empty();
    }

    /// Whether it has commas, if it stands on one line.
    static bool is_list(node rule) {
        return is_any<Arguments<false>, Arguments<true>, ListValue<false>, ListValue<true>, ObjectValue<false>,
                      ObjectValue<true>, VariableDefinitions, ArgumentsDefinition>(rule);
    }

    void write(node rule) {
        const bool block = is_block(rule);
        bool follows_item = false;
        for (const node child : rule.children()) {
            if (child.kind() == syntax_kind::rule) {
                if (block) ask(gap::line);
                if (std::exchange(follows_item, true) && is_list(rule) && gap_ == gap::space) out_ += ',';
                if (is_any<Definition>(child)) ask(gap::blank_line);
                write(child);
                if (is_any<Description>(child)) ask(gap::line);
            } else if (child.kind() == syntax_kind::token) {
                write_token(child, block, is_any<InlineFragment>(rule));
            }
        }
    }

    void write_token(node token, bool of_block, bool is_spaced) {
        const std::string_view text = token.text();
        for (const node comment : token.leading_comments()) write_on_own_line(comment);
        if (of_block && (text == "}" || text == ")")) {
            --depth_;
            ask(gap::line);
        }
        if (gap_ == gap::space && (text == ":" || text == "!" || text == ")" || text == "]" || text == "("))
            gap_ = gap::none;
        append(token);
        gap_ = text == "(" || text == "[" || text == "$" || text == "@" || (text == "..." && !is_spaced) ? gap::none
                                                                                                         : gap::space;
        if (of_block && (text == "{" || text == "(")) ++depth_;
        for (const node comment : token.trailing_comments()) {
            gap_ = gap::space;
            append(comment);
            gap_ = gap::line;
        }
    }

    void write_on_own_line(node comment) {
        ask(gap::line);
        append(comment);
        gap_ = gap::line;
    }

    void ask(gap wanted) { gap_ = std::max(gap_, wanted); }

    void append(node leaf) {
        if (!out_.empty() && gap_ == gap::space) out_ += ' ';
        if (!out_.empty() && gap_ >= gap::line) out_.append(gap_ == gap::line ? 1 : 2, '\n').append(2 * depth_, ' ');
        out_ += leaf.text();
        written_ = leaf.offset() + leaf.text().size();
    }

    std::string out_;
    gap gap_ = gap::none;
    std::size_t depth_ = 0;
    std::size_t written_ = 0; ///< the end of the last leaf
};

} // namespace graphql
