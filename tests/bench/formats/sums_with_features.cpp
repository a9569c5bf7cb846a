#include "harness/many_names.hpp"
#include "short_grammars.hpp"

using namespace bench::grammars;

namespace {

using value = std::uint64_t;
using literal = ready::integer<value>;

/// Sums whose operands can also be `More`.
template <template <class> class More>
struct total;
template <template <class> class More>
struct operand : alt<literal, seq<lit<"(">, total<More>, lit<")">>, More<total<More>>> {
    using value_type = value;
};
template <template <class> class More>
struct total : operators<operand<More>, left<add, subtract>, left<multiply>> {};

template <class G>
value value_by(std::string_view text) {
    return parse<G>(text).value_or(0);
}

template <class G>
value value_in_pieces(std::string_view text) {
    constexpr std::size_t piece = 1 << 16;
    stream<G> pieces;
    for (std::size_t at = 0; at < text.size(); at += piece) pieces.feed(text.substr(at, piece));
    return pieces.finish().value_or(0);
}

struct dates : plus<date, lit<"\n">> {
    static void fold(value& so_far, value next) { so_far += next; }
};

template <class Inner>
struct calls : seq<testing::function_names<120>, lit<"(">, Inner, lit<")">> {};
template <class Inner>
struct few_calls : seq<testing::function_names<20>, lit<"(">, Inner, lit<")">> {};
template <class Inner>
struct two_calls : alt<seq<lit<"f">, lit<"(">, Inner, lit<")">>, seq<lit<"f">, lit<"[">, Inner, lit<"]">>> {};
template <class Inner>
struct guarded_call
    : alt<seq<try_first<lit<"f">, lit<"(">>, Inner, lit<")">>, seq<lit<"f">, lit<"[">, Inner, lit<"]">>> {};
template <class Inner>
struct looking_call : alt<seq<if_ahead<lit<"f">, lit<"(">>, lit<"f">, lit<"(">, Inner, lit<")">>,
                          seq<unless_ahead<lit<"g">, lit<"[">>, lit<"g">, Inner, lit<";">>> {};
/// Its guard is tried at each parenthesis.
template <class Inner>
struct arrow : seq<try_first<lit<"(">, lit<"x">, lit<")">, lit<"=>">>, Inner, lit<";">> {};
template <class Inner>
struct binding : seq<lit<"let">, as_value<value{0}, ready::identifier>, soft<"be">, lit<"(">, Inner, lit<")">> {
    static value action(value /*name*/, value bound) { return bound; }
};
struct quoted;
template <class Inner>
struct quotation : as_value<value{0}, push_mode<quoted, lit<"'">>, in_mode<quoted, token<"[a-z]+">>,
                            in_mode<quoted, pop_mode<lit<"'">>>> {};

template <class Inner>
struct measured_quotation
    : seq<push_mode<quoted, lit<"'">>, in_mode<quoted, token<"[^']+">>, in_mode<quoted, pop_mode<lit<"'">>>> {
    static value action(std::string_view text) { return text.size(); }
};

} // namespace

value bench::sum_with_few_functions(std::string_view text) {
    return value_by<grammar<total<few_calls>, ready::blanks>>(text);
}
value bench::sum_with_mode_and_action(std::string_view text) {
    return value_by<grammar<total<measured_quotation>, ready::blanks>>(text);
}
value bench::sum_with_functions(std::string_view text) { return value_by<grammar<total<calls>, ready::blanks>>(text); }
value bench::sum_with_rewrite(std::string_view text) {
    return value_by<grammar<total<two_calls>, rewrite, ready::blanks>>(text);
}
value bench::sum_with_lookahead(std::string_view text) {
    return value_by<grammar<total<two_calls>, lookahead<2>, ready::blanks>>(text);
}
value bench::sum_with_soft_keyword(std::string_view text) {
    return value_by<grammar<total<binding>, ready::blanks>>(text);
}
value bench::sum_with_mode(std::string_view text) { return value_by<grammar<total<quotation>, ready::blanks>>(text); }
value bench::sum_with_lines(std::string_view text) {
    return value_by<grammar<seq<sum, newline_token>, ready::blanks>>(text);
}
value bench::sum_with_guard(std::string_view text) {
    return value_by<grammar<total<guarded_call>, ready::blanks>>(text);
}

value bench::sum_with_looks(std::string_view text) {
    return value_by<grammar<seq<total<looking_call>, newline_token>, ready::blanks>>(text);
}
value bench::sum_with_arrows(std::string_view text) { return value_by<grammar<total<arrow>, ready::blanks>>(text); }

value bench::sum_on_own_stack(std::string_view text) {
    using language = grammar<sum, ready::blanks>;
    stack_symbol<language> room[500];
    int unused = 0;
    return parse<language>(text, unused, room).value_or(0);
}
value bench::sum_as_prefix(std::string_view text) { return parse_prefix<grammar<sum, ready::blanks>>(text)->value; }

value bench::sum_as_stream(std::string_view text) { return value_in_pieces<grammar<sum, ready::blanks>>(text); }
value bench::sum_as_guarded_stream(std::string_view text) {
    return value_in_pieces<grammar<total<guarded_call>, ready::blanks>>(text);
}

value bench::sum_recovering(std::string_view text) {
    return parse_recovering<grammar<sum, ready::blanks>>(text).value.value_or(0);
}

value bench::sum_of_lines_recovering(std::string_view text) {
    return parse_recovering<grammar<seq<sum, newline_token>, ready::blanks>>(text).value.value_or(0);
}

value bench::dates_by_table(std::string_view text) { return value_by<grammar<dates>>(text); }
value bench::dates_as_stream(std::string_view text) { return value_in_pieces<grammar<dates>>(text); }
