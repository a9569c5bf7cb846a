#include "formats.hpp"

#include <http_parser.h>

std::uint64_t bench::request_by_http_parser(std::string_view text) {
    static const http_parser_settings settings = [] {
        http_parser_settings all{};
        all.on_url = all.on_header_field =
            all.on_header_value = [](http_parser* parser, const char* /*at*/, std::size_t size) {
                *static_cast<std::uint64_t*>(parser->data) += size;
                return 0;
            };
        return all;
    }();
    std::uint64_t total = 0;
    http_parser parser;
    http_parser_init(&parser, HTTP_REQUEST);
    parser.data = &total;
    return http_parser_execute(&parser, &settings, text.data(), text.size()) == text.size() ? total : 0;
}
