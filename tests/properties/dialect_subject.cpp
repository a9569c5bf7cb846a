// A dialect with comments, `recover_at` and `max_tree_depth`.
#include "subject.hpp"

namespace dialect {

using namespace augur;

struct value;
struct name : token<"[a-z]+"> {};
struct atom : alt<name, seq<lit<"(">, value, lit<")">>> {};
struct add : lit<"+"> {};
struct value : operators<atom, left<add>> {};
struct statement;
struct statement
    : alt<seq<ready::leading_comments, lit<"let">, name, lit<"=">, value, lit<";">, ready::trailing_comments>,
          seq<lit<"{">, star<statement>, lit<"}">>> {};
struct plain : grammar<star<statement>, ready::white_space, recover_at<lit<";">, lit<"}">>> {};

struct array : seq<lit<"[">, opt<list<value, lit<",">>>, lit<"]">> {};
struct program : with_rules<plain, replace_rule<atom, atom, array>, replace_rule<add, add, lit<"/">>,
                            max_tree_depth<300>, skip_comments<ready::block_comments, ready::line_comments<"-">>> {};

} // namespace dialect

constinit const testing::subject testing::dialect_subject = properties<dialect::program>::named("dialect");
