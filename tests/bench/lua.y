/* The rules of examples/lua/grammar.hpp, for bison. They have no actions. */
%code {
int yylex();
static void yyerror(const char*) {}
}

%token NAME NUMERAL STRING DOTS COLONS
%token BREAK DO ELSE ELSEIF END FALSE FOR FUNCTION GOTO IF IN LOCAL NIL REPEAT RETURN THEN TRUE UNTIL WHILE

/* An open parenthesis continues a call. */
%precedence COMPLETE
%precedence '('

%left OR
%left AND
%left '<' '>' LE GE NE EQ
%left '|'
%left '~'
%left '&'
%left SHL SHR
%right CONCAT
%left '+' '-'
%left '*' '/' IDIV '%'
%precedence NOT
%right '^'

%%
block: stats | stats retstat;
stats: %empty | stats stat;
retstat: RETURN | RETURN ';' | RETURN explist | RETURN explist ';';
stat: ';'
    | varlist '=' explist
    | functioncall %prec COMPLETE
    | COLONS NAME COLONS
    | BREAK
    | GOTO NAME
    | DO block END
    | WHILE exp DO block END
    | REPEAT block UNTIL exp
    | IF exp THEN block elseifs END
    | IF exp THEN block elseifs ELSE block END
    | FOR NAME '=' exp ',' exp DO block END
    | FOR NAME '=' exp ',' exp ',' exp DO block END
    | FOR namelist IN explist DO block END
    | FUNCTION funcname funcbody
    | LOCAL FUNCTION NAME funcbody
    | LOCAL attnamelist
    | LOCAL attnamelist '=' explist;
elseifs: %empty | elseifs ELSEIF exp THEN block;
attnamelist: NAME attrib | attnamelist ',' NAME attrib;
attrib: %empty | '<' NAME '>';
funcname: path | path ':' NAME;
path: NAME | path '.' NAME;
varlist: var | varlist ',' var;
var: NAME | prefixexp index | functioncall index;
index: '[' exp ']' | '.' NAME;
namelist: NAME | namelist ',' NAME;
explist: exp | explist ',' exp;
exp: NIL | FALSE | TRUE | NUMERAL | STRING | DOTS | FUNCTION funcbody | tableconstructor
    | prefixexp %prec COMPLETE | functioncall %prec COMPLETE
    | exp OR exp | exp AND exp
    | exp '<' exp | exp '>' exp | exp LE exp | exp GE exp | exp NE exp | exp EQ exp
    | exp '|' exp | exp '~' exp | exp '&' exp | exp SHL exp | exp SHR exp | exp CONCAT exp
    | exp '+' exp | exp '-' exp | exp '*' exp | exp '/' exp | exp IDIV exp | exp '%' exp
    | NOT exp | '#' exp %prec NOT | '-' exp %prec NOT | '~' exp %prec NOT
    | exp '^' exp;
/* Calls stay out of prefixexp, so that the choice at '(' is between a shift and a reduction. */
prefixexp: var | '(' exp ')';
functioncall: prefixexp call | functioncall call;
call: args | ':' NAME args;
args: '(' ')' | '(' explist ')' | tableconstructor | STRING;
funcbody: '(' ')' block END | '(' parlist ')' block END;
parlist: namelist | namelist ',' DOTS | DOTS;
tableconstructor: '{' '}' | '{' fields '}' | '{' fields fieldsep '}';
fields: field | fields fieldsep field;
field: '[' exp ']' '=' exp | NAME '=' exp | exp;
fieldsep: ',' | ';';
