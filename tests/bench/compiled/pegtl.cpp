// The yardstick for compile time.
#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/json.hpp>

bool is_json(std::string_view text) {
    namespace peg = tao::pegtl;
    peg::memory_input<> input(text.data(), text.size(), "");
    return peg::parse<peg::seq<peg::json::text, peg::eof>>(input);
}
