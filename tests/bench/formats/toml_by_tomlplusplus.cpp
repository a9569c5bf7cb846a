#include "formats.hpp"

#include <toml++/toml.h>

std::uint64_t bench::toml_by_tomlplusplus(std::string_view text) { return toml::parse(text).size(); }
