#include "formats.hpp"
#include "toml/building.hpp"

std::uint64_t bench::toml_by_table(std::string_view text) {
    const auto document = toml::read(text);
    return document ? document->entries().size() : 0;
}
