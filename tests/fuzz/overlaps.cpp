// Grammars whose tokens overlap agree with an independent parser.
#include "harness/overlap_judge.hpp"
#include "input.hpp"
#include "properties/subject.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    testing::loaded_dice source{testing::as_text(data, size)};
    int grammars = 0;
    int accepted = 0;
    const std::string disagreement = testing::judge_overlaps(source, grammars, accepted);
    testing::insist(disagreement.empty(), disagreement.c_str());
    return 0;
}
