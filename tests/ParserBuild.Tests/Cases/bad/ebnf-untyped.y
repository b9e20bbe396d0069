%token <int> N
%token <string> W
%rule pair(X, Y) <(X, Y)> : X Y ;
%rule %inline op : '+' { $$ = 1; } ;
%%
s : pair(N, ';') (N | W)* op ('a' | 'b') { Use($2, $4); } ;
