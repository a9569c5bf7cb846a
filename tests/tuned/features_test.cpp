// The unrolled machine, on the notation that random grammars lack.
#include "engines.hpp"
#include "harness/counted_values.hpp"
#include "msgpack/grammar.hpp"

using namespace augur;
using namespace testing;

namespace {

/// Tries the samples, with up to two slips each. They themselves must be accepted.
template <class G>
void check_samples(std::initializer_list<std::string_view> samples) {
    static_assert(is_unrolled<G>);
    dice source(14);
    for (const std::string_view sample : samples) {
        CHECK(check_engines<G>(sample));
        for (int turn = 0; turn < 2000; ++turn) {
            const std::string once = source.damage(std::string(sample), sample);
            check_engines<G>(turn % 2 == 0 ? once : source.damage(once, sample));
        }
    }
}

struct size : seq<lit<"size">, ready::integer<int>>, noted<1> {};
struct label : as_text<lit<"label">, star<token<"[A-Z]+">>>, noted<2> {};
struct old_form : error_production<"write size", lit<"length">> {};
struct options : seq<any_order<size, opt<label>, as_flag<lit<"bold">>>, opt<old_form>, lit<";">>, noted<3> {};

struct chain;
struct chain : seq<lit<"a">, opt<chain>>, noted<1> {};

template <class Rule>
struct noting {};
template <>
struct noting<msgpack_format::object> : noted<1> {};

} // namespace

TEST_CASE("marks that can refuse see the same next token") {
    check_samples<grammar<star<options>, ready::blanks>>({"bold size 3 label A B; size 1;"});
    check_samples<grammar<star<options>, ready::blanks, contextual>>({"label size 12 bold ;"});
}

TEST_CASE("counts steer both machines alike") {
    static_assert(detail::unrolls<detail::valued_parse<counted::language, detail::no_context>::tables>());
    dice source(15);
    const std::string sample = "*3:x(12:$2:abx*2:xx*0:";
    CHECK(counted::check("*2:x(5:$2:ab", 1));
    for (int turn = 0; turn < 3000; ++turn) counted::check(exact_text(source.damage(sample, "x$*(:0129")), 3);
    CHECK(counted::check(repeat("*1:", 150) + "x", 100));

    using namespace std::string_view_literals;
    check_samples<with_actions<msgpack_format::message, noting>>(
        {"\x93\xCD\x01\x02\xA3xyz\x82\xC0\xD4\x01\x02\xC3\xDC\x00\x01\xC4\x00"sv});
}

TEST_CASE("marks that pile up take the heap, or the plain machine") {
    static_assert(is_unrolled<grammar<chain>>);
    CHECK(check_engines<grammar<chain>>(repeat("a", 20'000)));
    static_assert(!is_unrolled<grammar<chain, max_depth<10>, no_heap<8>>>);
}
