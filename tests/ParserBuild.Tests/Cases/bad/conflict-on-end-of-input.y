%token NAME
%%
query : "find" NAME | "find" NAME YYEOF | "drop" NAME stop ';'? ;
stop  : %empty | '.' YYEOF | '.' ;
