// Counts and lengths.
#include "calls.hpp"

using namespace augur;
using namespace testing;

namespace {

struct size : token<"[0-9]+"> {
    static std::size_t count(std::string_view digits) { return ready::integer<unsigned>::count(digits); }
};
template <fixed_text Sign>
using header = seq<lit<Sign>, size, lit<":">>;
struct item;
struct item
    : alt<lit<"x">, counted_bytes<header<"$">>, counted_list<header<"*">, item>, within_bytes<header<"(">, star<item>>>,
      acts {};
struct language : grammar<plus<item>, contextual, any_depth> {};

const bool added = measure < language,
           search | recovery >
                        ("counts", {"x", "$1:", "$0:", "*1:", "*2:", "*0:", "(1:", "(0:", "9", ":"}, {"*2:$1:a(2:xx"});

} // namespace
