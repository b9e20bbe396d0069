%token <string> ID
%type <int> s
%type <object> any
%%
s: ID | '(' any ')' | %empty | ID ID <int>{ $$ = 1; } ;
any: ID ;
