#include "bench/contestants.hpp"

#include "json/grammar.hpp"

bool bench::augur_stream(std::string_view text, std::size_t piece_size) {
    augur::validating_stream<json::text> pieces;
    for (std::size_t at = 0; at < text.size(); at += piece_size) pieces.feed(text.substr(at, piece_size));
    return pieces.finish().has_value();
}
