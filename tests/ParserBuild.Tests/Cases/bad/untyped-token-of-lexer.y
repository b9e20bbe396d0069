%token ID /[a-z]+/
%type <string> s
%%
s: ID { $$ = $1; } ;
