%token ID /[a-z]+/ GET "get"
%keyword ID GTE
%%
s: GET ID ;
