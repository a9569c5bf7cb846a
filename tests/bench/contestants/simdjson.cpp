#include "bench/contestants.hpp"

#include <simdjson.h>

bool bench::simdjson_dom(std::string_view text) {
    static simdjson::dom::parser parser;
    return parser.parse(text.data(), text.size(), false).error() == simdjson::SUCCESS;
}
