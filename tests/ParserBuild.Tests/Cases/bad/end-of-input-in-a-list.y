%token KEY
%%
section : '[' entries ']' ;
entries : %empty | entries KEY | entries stop ;
stop    : ';' | EOF ;
