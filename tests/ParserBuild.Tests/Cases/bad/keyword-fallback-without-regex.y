%token ID /[a-z]+/ GET "get" SET "set" ADD "add"
%keyword GET SET ADD
%%
s: GET ID SET ADD ;
