#include "bench/contestants.hpp"

#include <rapidjson/reader.h>

namespace {

struct summing_handler : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, summing_handler> {
    bench::totals seen;

    bool Int(int number) { return Double(number); }
    bool Uint(unsigned number) { return Double(number); }
    bool Int64(std::int64_t number) { return Double(static_cast<double>(number)); }
    bool Uint64(std::uint64_t number) { return Double(static_cast<double>(number)); }

    bool Double(double number) {
        seen.numbers += number;
        return true;
    }

    bool String(const char* /*text*/, rapidjson::SizeType size, bool /*copy*/) {
        seen.string_bytes += size;
        return true;
    }
};

template <unsigned Flags>
bool read(std::string_view text, auto& handler) {
    static rapidjson::Reader reader; // kept, so that a short message does not pay for its buffer
    rapidjson::StringStream input(text.data());
    return !reader.Parse < rapidjson::kParseValidateEncodingFlag | Flags > (input, handler).IsError();
}

} // namespace

bool bench::rapidjson_sax(std::string_view text) {
    rapidjson::BaseReaderHandler<> nothing;
    return read<0>(text, nothing);
}

bool bench::rapidjson_values(std::string_view text, totals& seen) {
    summing_handler handler;
    const bool accepted = read<rapidjson::kParseFullPrecisionFlag>(text, handler);
    seen = handler.seen;
    return accepted;
}
