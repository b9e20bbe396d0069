// try f ( N , - N ) ; [ N N ] f ( )
%token <int> N
%rule pair(X, Y) <(X, Y)> : X Y { $$ = ($1, $2); } ;
%rule %inline sign : '+' | '-' ;
%type <int> e
%%
s : (call | '[' pair(e, e) ']')+ ;
call : 'f' delimited('(', separated_list(',', e), ')')[args] ';'? { Use($args); } ;
e : N | sign N { $$ = $2; } | '{' ioption('!') e* '}' { $$ = $3.Count; } ;
