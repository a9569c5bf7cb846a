#include "bench/contestants.hpp"

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/json.hpp>

namespace peg = tao::pegtl;
using whole_text = peg::seq<peg::json::text, peg::eof>;

bool bench::pegtl(std::string_view text) {
    return peg::parse<whole_text>(peg::memory_input<>(text.data(), text.size(), ""));
}

bool bench::pegtl_lazy(std::string_view text) {
    return peg::parse<whole_text>(peg::memory_input<peg::tracking_mode::lazy>(text.data(), text.size(), ""));
}
