#include "formats.hpp"
#include "msgpack/grammar.hpp"

namespace {

using namespace msgpack_format;

template <class Rule>
struct adding {};
template <>
struct adding<object> {
    using value_type = void;
};
template <class Rule>
    requires std::is_same_v<Rule, natural> || std::is_same_v<Rule, integer>
struct adding<Rule> {
    static void action(std::uint64_t& total, std::integral auto number) { total += static_cast<std::uint64_t>(number); }
};
template <>
struct adding<string> {
    static void action(std::uint64_t& total, std::string_view text) { total += text.size(); }
};

} // namespace

std::uint64_t bench::packed_by_table(std::string_view text) {
    std::uint64_t total = 0;
    return parse<with_actions<message, adding>>(text, total) ? total : 0;
}
