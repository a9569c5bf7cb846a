/* The tokens of examples/lua/tokens.hpp, for flex. */
%option noyywrap nounput noinput never-interactive batch
%{
#include "bench/contestants.hpp"
#include "lua_parser.hpp"

static int level;    /* the size of the open long bracket */
static bool comment; /* whether it belongs to a comment */
%}
%x LONG

hex     [0-9a-fA-F]
digit   [0-9]
space   [ \t\r\n\f\v]
decimal ({digit}+\.?{digit}*|\.{digit}+)([eE][+-]?{digit}+)?
numeral ({decimal}|0[xX]({hex}+\.?{hex}*|\.{hex}+)([pP][+-]?{digit}+)?)
escape  \\([abfnrtv\\"']|\r\n?|\n\r?|z{space}*|x{hex}{2}|{digit}{1,3}|u\{{hex}+\})

%%
{space}+ ;
"--["=*"[" { level = yyleng - 2; comment = true; BEGIN(LONG); }
"--"([^[\r\n][^\r\n]*|"["=*([^[=\r\n][^\r\n]*)?)? ;
"["=*"[" { level = yyleng; comment = false; BEGIN(LONG); }
<LONG>"]"=*"]" {
    if (yyleng != level) {
        yyless(yyleng - 1);
    } else {
        BEGIN(INITIAL);
        if (!comment) return STRING;
    }
}
<LONG>[^\]]+|"]" ;
<LONG><<EOF>> { BEGIN(INITIAL); return YYUNDEF; }

and return AND;
break return BREAK;
do return DO;
else return ELSE;
elseif return ELSEIF;
end return END;
false return FALSE;
for return FOR;
function return FUNCTION;
goto return GOTO;
if return IF;
in return IN;
local return LOCAL;
nil return NIL;
not return NOT;
or return OR;
repeat return REPEAT;
return return RETURN;
then return THEN;
true return TRUE;
until return UNTIL;
while return WHILE;
"..." return DOTS;
".." return CONCAT;
"::" return COLONS;
"==" return EQ;
"~=" return NE;
"<=" return LE;
">=" return GE;
"<<" return SHL;
">>" return SHR;
"//" return IDIV;

[A-Za-z_][A-Za-z0-9_]* return NAME;
{numeral} return NUMERAL;
{numeral}[A-Za-z0-9_.]+ return YYUNDEF;
\"([^"\\\r\n]|{escape})*\"|'([^'\\\r\n]|{escape})*' return STRING;
. return (unsigned char)yytext[0];
%%

bool bench::flex_and_bison(std::string_view text) {
    /* flex scans in place, and puts back each byte that it changes. */
    const YY_BUFFER_STATE buffer = yy_scan_buffer(const_cast<char*>(text.data()), text.size() + 2);
    const bool accepted = yyparse() == 0;
    yy_delete_buffer(buffer);
    return accepted;
}
