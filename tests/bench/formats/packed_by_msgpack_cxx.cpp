#include "formats.hpp"

#include <msgpack.hpp>

namespace {

struct adding : msgpack::null_visitor {
    std::uint64_t total = 0;

    bool visit_positive_integer(std::uint64_t number) {
        total += number;
        return true;
    }
    bool visit_negative_integer(std::int64_t number) {
        return visit_positive_integer(static_cast<std::uint64_t>(number));
    }
    bool visit_str(const char* /*text*/, std::uint32_t size) { return visit_positive_integer(size); }
};

} // namespace

std::uint64_t bench::packed_by_msgpack_cxx(std::string_view text) {
    adding visitor;
    return msgpack::parse(text.data(), text.size(), visitor) ? visitor.total : 0;
}
