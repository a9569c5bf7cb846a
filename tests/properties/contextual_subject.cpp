// A language whose tokens overlap in every way that `contextual` allows, and which has guards.
#include "subject.hpp"

namespace overlapping {

using namespace augur;

struct value;
struct name : word_token<"[a-z]+"> {};
struct type : seq<name, opt<lit<"<">, list<type, lit<",">>, lit<">">>> {};
struct real : token<R"([0-9]+\.(?![.0-9])|[0-9]+\.[0-9]+)"> {};
struct quoted
    : seq<lit<"'">, star<alt<no_skip<token<"[^'{]+">>, seq<no_skip<lit<"{">>, value, lit<"}">>>>, no_skip<lit<"'">>> {};
struct value
    : operators<alt<name, token<"[0-9]+">, real, token<"/[^/\n*][^/\n]*/">, quoted, ready::delimited<"<<", ">>">>,
                nonassoc<lit<"..">>, left<lit<">>">, lit<"/">>, postfix<seq<no_skip<lit<"(">>, opt<value>, lit<")">>>> {
};
struct arrow : seq<try_first<lit<"[">, opt<list<value, lit<",">>>, lit<"]">, lit<"=>">>, value> {};
struct guarded
    : alt<arrow, seq<lit<"[">, value, lit<"]">>,
          seq<unless_ahead<lit<"[">, lit<"]">, lit<"]">>, if_ahead<lit<"[">, lit<"]">>, plus<lit<"[">, lit<"]">>>> {};
struct statement
    : alt<guarded, seq<lit<"let">, name, lit<":">, type, lit<"=">, value>, seq<isoft<"say">, lit<"!">, token<"[^;]+">>,
          seq<name, lit<"=">, value>, seq<name, lit<":">, token<"[0-9]{2}">, token<"[0-9]{3}">>> {};
struct program
    : grammar<star<statement, lit<";">>, contextual, lookahead<2>, ready::white_space, ready::block_comments> {};

} // namespace overlapping

constinit const testing::subject testing::contextual_subject = properties<overlapping::program>::named("contextual");
