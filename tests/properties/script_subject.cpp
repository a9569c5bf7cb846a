// A language with what the examples lack: soft keywords, lookahead, modes, an error production, and a token that
// can run far and fail.
#include "subject.hpp"

namespace script {
using namespace augur;

struct in_string;
struct value;
struct name : token<R"([a-z\u00E0-\u00FF]+)"> {};
struct characters : in_mode<in_string, token<R"([^"{]+)">> {};
struct hole : seq<in_mode<in_string, push_mode<void, lit<"{">>>, value, pop_mode<lit<"}">>> {};
struct string
    : seq<push_mode<in_string, lit<"\"">>, star<alt<characters, hole>>, in_mode<in_string, pop_mode<lit<"\"">>>> {};
struct value : operators<alt<name, token<"[0-9]+">, string, seq<lit<"(">, value, lit<")">>>, nonassoc<lit<"<">>,
                         left<lit<"/">, lit<"*">>, prefix<lit<"-">>> {};
struct statement : alt<seq<soft<"let">, name, lit<"=">, value>, seq<name, lit<"=">, value>, seq<name, lit<":">>,
                       seq<lit<"do">, star<statement, lit<";">>, lit<"end">>,
                       error_production<"write let, not var", lit<"var">, name>> {};
struct program : grammar<list<statement, lit<";">>, lookahead<2>, ready::white_space, ready::block_comments> {};

} // namespace script

constinit const testing::subject testing::script_subject = properties<script::program>::named("script");
