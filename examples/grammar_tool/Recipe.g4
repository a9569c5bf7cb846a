// A small language for the manual and the tests.
grammar Recipe;

recipe : 'recipe' title=STRING step* EOF ;
step   : verb=NAME (amounts+=amount (',' amounts+=amount)*)? NAME ';' ;
amount : left=amount op=('*' | '/') right=amount
       | left=amount op=('+' | '-') right=amount
       | '(' amount ')'
       | NUMBER UNIT?
       ;

UNIT    : 'g' | 'ml' ;
NAME    : LETTER+ ;
NUMBER  : [0-9]+ ;
STRING  : '"' .*? '"' ;
COMMENT : '/*' (COMMENT | .)*? '*/' -> skip ;
SPACE   : [ \t\r\n]+ -> skip ;

fragment LETTER : [\p{L}] ;
