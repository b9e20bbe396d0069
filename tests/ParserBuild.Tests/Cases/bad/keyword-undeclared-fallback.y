%token NAME /[a-z]+/
%keyword NAMES "x"
%keyword "get" "set"
%%
s: "get" NAME ;
