#include "formats.hpp"

#include <augur/augur.hpp>

using namespace augur;

namespace {

struct word : token<R"([-!#$%&'*+.^_`|~0-9A-Za-z]+)"> {};
struct target : token<"[!-~]+"> {};
struct content : token<R"([!-~\x80-\xFF][\t -~\x80-\xFF]*)"> {};
struct line_end : lit<"\r\n"> {};

struct request_line : seq<word, lit<" ">, target, lit<" HTTP/1.">, alt<lit<"0">, lit<"1">>, line_end> {
    static void action(std::uint64_t& total, std::string_view /*method*/, std::string_view where) {
        total += where.size();
    }
};
struct field : seq<word, token<R"(:[ \t]*)">, opt<content>, line_end> {
    static void action(std::uint64_t& total, std::string_view name, std::string_view /*colon*/,
                       std::optional<std::string_view> text) {
        total += name.size() + (text ? text->size() : 0);
    }
};
struct head : grammar<seq<request_line, star<field>, line_end>, contextual, byte_mode> {};

} // namespace

std::uint64_t bench::request_by_table(std::string_view text) {
    std::uint64_t total = 0;
    return parse<head>(text, total) ? total : 0;
}
