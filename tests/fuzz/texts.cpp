// Tries one property of subject.hpp on texts. The first byte chooses the grammar.
#include "input.hpp"
#include "properties/subject.hpp"

#ifndef PROPERTY
#define PROPERTY engines
#endif

using namespace testing;

namespace {
const subject* const subjects[] = {&json_subject,       &lua_subject,       &script_subject, &layout_subject,
                                   &contextual_subject, &searching_subject, &dialect_subject};

std::vector<std::string> sentences_of_all() {
    std::vector<std::string> inputs;
    for (std::size_t index = 0; index < std::size(subjects); ++index)
        for (const std::string& text : subjects[index]->sentences(100))
            inputs.push_back(static_cast<char>(index) + text);
    return inputs;
}
} // namespace

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);

/// Offers a generated sentence now and then, so that no corpus has to be kept.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t room, unsigned seed) {
    static const std::vector<std::string> inputs = sentences_of_all();
    const std::string& input = inputs[seed / 64 % inputs.size()];
    if (seed % 64 != 0 || input.size() > room) return LLVMFuzzerMutate(data, size, room);
    std::copy(input.begin(), input.end(), data);
    return input.size();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size > 0) subjects[data[0] % std::size(subjects)]->PROPERTY(as_text(data + 1, size - 1));
    return 0;
}
