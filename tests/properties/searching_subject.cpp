// An ambiguous language with `full_lookahead`, a mode and a guard.
#include "subject.hpp"

namespace searching {

using namespace augur;

struct quoted;
struct value;
struct name : token<"[a-z]+"> {};
struct text
    : seq<push_mode<quoted, lit<"'">>, opt<in_mode<quoted, token<"[^']+">>>, in_mode<quoted, pop_mode<lit<"'">>>> {};
struct arrow : seq<lit<"(">, opt<list<name, lit<",">>>, lit<")">, lit<"=>">, value> {};
struct value : operators<alt<name, text, arrow, seq<lit<"(">, value, lit<")">>>, left<lit<"<">>,
                         postfix<seq<lit<"(">, opt<value>, lit<")">>>> {};
struct statement;
struct statement : alt<seq<lit<"if">, value, statement, opt<lit<"else">, statement>>,
                       seq<try_first<lit<"@">, lit<"@">>, name, lit<";">>, seq<lit<"@">, lit<"!">>,
                       seq<name, opt<lit<"<">, name, lit<">">>, name, lit<";">>, seq<value, lit<";">>> {};
struct program : grammar<star<statement>, full_lookahead<>, ready::white_space> {};

} // namespace searching

constinit const testing::subject testing::searching_subject = properties<searching::program>::named("searching");
