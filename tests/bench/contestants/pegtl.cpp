// PEGTL at its fastest: it counts lines only when asked, as augur does.
#include "bench/contestants.hpp"

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/json.hpp>

bool bench::pegtl(std::string_view text) {
    namespace peg = tao::pegtl;
    peg::memory_input<peg::tracking_mode::lazy> input(text.data(), text.size(), "");
    return peg::parse<peg::seq<peg::json::text, peg::eof>>(input);
}
