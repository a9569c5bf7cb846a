lexer grammar Tokens;
WORD : [a-z0-9]+ ;
EQUALS : '=' ;
