// JSON with actions that convert every number and decode every string.
#include "bench/contestants.hpp"

#include "json/grammar.hpp"

using namespace augur;

namespace {

struct context {
    bench::totals& seen;
    std::string decoded;
};

template <class Rule>
struct converting {};
template <>
struct converting<json::string> {
    static void action(context& shared, std::string_view quoted) {
        shared.decoded.clear();
        ready::append_unescaped(shared.decoded, quoted.substr(1, quoted.size() - 2));
        shared.seen.string_bytes += shared.decoded.size();
    }
};

template <>
struct converting<json::number> {
    static action_result<> action(context& shared, std::string_view digits) {
        auto converted = ready::to_floating<double>(digits);
        if (!converted) return converted.error();
        shared.seen.numbers += *converted;
        return {};
    }
};

} // namespace

bool bench::augur_values(std::string_view text, totals& seen) {
    return parse<with_actions<json::text, converting>>(text, context{seen, {}}).has_value();
}

bool bench::augur_compiled_values(std::string_view text, totals& seen) {
    return parse<with_actions<grammar<json::value, ready::white_space, compiled_rows>, converting>>(text,
                                                                                                    context{seen, {}})
        .has_value();
}
