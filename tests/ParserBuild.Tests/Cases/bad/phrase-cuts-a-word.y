%token NAME /[a-z]+/ ELSE_IF /else\s+if/
%skip /\s+/
%%
test : NAME "is" NAME | NAME "is not" NAME | ELSE_IF test ;
