// A C++ type, laid out within the width of a line.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace tool {

struct cpp_type {
    static constexpr std::size_t width = 120;

    std::string name; ///< a line break in it goes on at the margin
    std::vector<cpp_type> arguments{};

    [[nodiscard]] std::string on_one_line() const {
        std::string text = name;
        for (const cpp_type& argument : arguments)
            text += (&argument == arguments.data() ? "<" : ", ") + argument.on_one_line();
        return arguments.empty() ? text : text + '>';
    }

    [[nodiscard]] bool fits_after(std::size_t column) const {
        constexpr std::size_t closing = 8;
        const std::string line = on_one_line();
        return column + line.size() + closing <= width && line.find('\n') == std::string::npos;
    }

    /// If it does not fit after `column`, its arguments fill lines below each other. Far to the right, or where they
    /// have lines of their own, they begin below its name, just after `indent`.
    [[nodiscard]] std::string laid_out(std::size_t column, std::size_t indent = 0) const {
        constexpr std::size_t step = 4;
        if (arguments.empty() || fits_after(column)) return indented(on_one_line(), column);
        std::string text = name + '<';
        std::size_t margin = column + text.size();
        if (margin > indent + step &&
            std::ranges::any_of(arguments, [&](const cpp_type& each) { return margin + each.least_width() > width; }))
            text += '\n' + std::string(margin = indent + step, ' ');
        std::size_t at = margin;
        for (const cpp_type& argument : arguments) {
            if (at != margin) {
                const bool stays = argument.fits_after(at + 2) && (name != "alt" || argument.arguments.empty());
                text += stays ? ", " : ",\n" + std::string(margin, ' ');
                at = stays ? at + 2 : margin;
            }
            text += argument.laid_out(at, margin);
            at += argument.fits_after(at) ? argument.on_one_line().size() : width;
        }
        return text + '>';
    }

    static std::string indented(std::string text, std::size_t margin) {
        for (std::size_t at = text.find('\n'); at != std::string::npos; at = text.find('\n', at + 1))
            text.insert(at + 1, margin, ' ');
        return text;
    }

private:
    /// With each argument on a line of its own.
    [[nodiscard]] std::size_t least_width() const {
        constexpr std::size_t closing = 5;
        std::size_t widest = closing + std::min(name.size(), name.find('\n'));
        for (const cpp_type& each : arguments) widest = std::max(widest, each.least_width() + closing);
        return widest;
    }
};

/// `head` is what stands before the colon.
inline std::string struct_definition(const std::string& head, const cpp_type& base, const std::string& members = "") {
    constexpr std::size_t long_head = 40;
    const bool breaks = head.size() > long_head && !base.fits_after(head.size());
    const std::string start = breaks ? "    : " : head + " : ";
    return (breaks ? head + '\n' : "") + start + base.laid_out(start.size(), breaks ? 4 : 0) +
           (members.empty() ? " {};\n" : " {\n" + members + "};\n");
}

} // namespace tool
