%token A
%type <int> s
%%
s: A { $$ = 1; } t { $$ = $1 + $2 + $3 + $0; } ;
t: A ;
