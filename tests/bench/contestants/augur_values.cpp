// JSON with actions that convert every number and decode every string.
#include "bench/contestants.hpp"

#include "json/grammar.hpp"

using namespace augur;

namespace {

struct context {
    bench::totals& seen;
    std::string decoded;
};

struct value;

struct string : token<json::string_pattern> {
    static void action(context& shared, std::string_view quoted) {
        shared.decoded.clear();
        ready::append_unescaped(shared.decoded, quoted.substr(1, quoted.size() - 2));
        shared.seen.string_bytes += shared.decoded.size();
    }
};

struct number : token<json::number_pattern> {
    static action_result<> action(context& shared, std::string_view digits) {
        auto converted = ready::to_floating<double>(digits);
        if (!converted) return converted.error();
        shared.seen.numbers += *converted;
        return {};
    }
};

struct member : seq<string, lit<":">, value> {};
struct object : seq<lit<"{">, opt<list<member, lit<",">>>, lit<"}">> {};
struct array : seq<lit<"[">, opt<list<value, lit<",">>>, lit<"]">> {};
struct value : alt<object, array, string, number, lit<"true">, lit<"false">, lit<"null">> {};

} // namespace

bool bench::augur_values(std::string_view text, totals& seen) {
    return parse<grammar<value, ready::white_space>>(text, context{seen, {}}).has_value();
}

bool bench::augur_compiled_values(std::string_view text, totals& seen) {
    return parse<grammar<value, ready::white_space, compiled_rows>>(text, context{seen, {}}).has_value();
}
