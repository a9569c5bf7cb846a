// The regex compiler takes any bytes, and agrees with an independent matcher on the regexes that they draw.
#include "harness/regex_judge.hpp"
#include "input.hpp"
#include "properties/subject.hpp"

using namespace testing;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    const std::string_view rest = as_text(data + 1, size - 1);
    if (data[0] % 3 == 0) {
        loaded_dice source{rest};
        const std::string disagreement = judge_random_regex(source);
        insist(disagreement.empty(), disagreement.c_str());
        return 0;
    }
    const compiled_regex compiled(rest, data[0] % 3 == 1);
    const augur::detail::fault& problem = compiled.problem();
    if (problem.kind == augur::detail::fault::malformed_pattern)
        insist(static_cast<std::size_t>(problem.other) <= rest.size(), "a fault lies in its pattern");
    if (problem.kind == augur::detail::fault::none) insist(!compiled.matches(""), "no token is empty");
    return 0;
}
