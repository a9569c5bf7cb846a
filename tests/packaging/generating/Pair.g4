parser grammar Pair;
options { tokenVocab = Tokens; }
pair : key=WORD EQUALS value=WORD EOF ;
