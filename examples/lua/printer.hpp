// Writes a syntax tree back as Lua, one statement on a line. The tree keeps the source's parentheses, so none are
// added.
#pragma once

#include "syntax.hpp"

namespace lua::syntax {

class printer {
public:
    std::string out;

    void write(const block& body) {
        body.statements.for_each([this](statement each, bool /*first*/) {
            if (each->content.index() != 0)
                line(each->content, ";"); // or a next line that begins with ( would be a call
        });
        if (body.result != nullptr) line("return ", body.result->values);
    }

private:
    /// A block one level deeper, between the words that open and close it.
    struct nested {
        const block& body;
    };

    void all(const auto&... parts) { (write(parts), ...); }
    void line(const auto&... parts) {
        out.append(4 * depth_, ' ');
        all(parts..., "\n");
    }

    void write(std::string_view text) { out += text; }
    void write(const char* text) { out += text; }
    void write(std::monostate /*nothing*/) {}
    template <class... Alternatives>
    void write(const std::variant<Alternatives...>& content) {
        std::visit([this](const auto& chosen) { this->write(chosen); }, content);
    }
    template <class Item>
    void write(const sequence<Item>& items) {
        items.for_each([this](const Item& item, bool first) { this->all(first ? "" : ", ", item); });
    }
    void write(nested inner) {
        out += '\n';
        ++depth_;
        write(inner.body);
        out.append(4 * --depth_, ' ');
    }

    void write(expression each) { write(each->content); }
    void write(name each) { out += each.text; }
    void write(constant each) { out += each.text; }
    void write(const unary& each) { all(each.sign, " ", each.operand); }
    void write(const binary& each) { all(each.left, " ", each.sign, " ", each.right); }
    void write(const parenthesised& each) { all("(", each.inner, ")"); }
    void write(const constructor& each) { all("{", each.fields, "}"); }
    void write(const function* each) { all("function", *each); }
    void write(const index& each) {
        all(each.table, "[ ", each.key, " ]");
    } // with spaces, as the key may be a long string
    void write(const member& each) { all(each.table, ".", each.key); }
    void write(const method& each) { all(each.object, ":", each.key); }
    void write(const call& each) { all(each.callee, "(", each.arguments, ")"); }
    void write(const field& each) {
        if (std::holds_alternative<expression>(each.key)) all("[ ", each.key, " ] = ");
        if (std::holds_alternative<name>(each.key)) all(each.key, " = ");
        write(each.value);
    }
    void write(const function& each) {
        const auto& [named, more] = each.takes;
        all("(", named, more && !named.empty() ? ", " : "", more ? "...)" : ")", nested{each.body}, "end");
    }

    void write(const assignment& each) { all(each.targets, " = ", each.values); }
    void write(label each) { all("::", each.target, "::"); }
    void write(const jump& each) { all(each.target.text.empty() ? "break" : "goto ", each.target); }
    void write(const do_block& each) { all("do", nested{each.body}, "end"); }
    void write(const while_loop& each) { all("while ", each.condition, " do", nested{each.body}, "end"); }
    void write(const repeat_loop& each) { all("repeat", nested{each.body}, "until ", each.condition); }
    void write(const for_loop& each) {
        all("for ", each.variables, each.numeric ? " = " : " in ", each.sources, " do", nested{*each.body}, "end");
    }
    void write(const conditional& each) {
        each.branches.for_each([this](const branch& way, bool first) {
            if (way.condition == nullptr) all("else", nested{way.body});
            else all(first ? "if " : "elseif ", way.condition, " then", nested{way.body});
        });
        write("end");
    }
    void write(const definition& each) {
        write(each.local ? "local function " : "function ");
        each.title->path.for_each([this](name part, bool first) { all(first ? "" : ".", part); });
        all(each.title->method.text.empty() ? "" : ":", each.title->method, *each.body);
    }
    void write(const variable& each) {
        write(each.title);
        if (!each.attribute.text.empty()) all(" <", each.attribute, ">");
    }
    void write(const declaration& each) {
        all("local ", each.variables, each.values.empty() ? "" : " = ", each.values);
    }

    std::size_t depth_ = 0;
};

} // namespace lua::syntax
