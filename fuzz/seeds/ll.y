// try a . a ( a , a ) ; ! ; a = a ;
%type <int> e t
%%
p : | s ';' p ;
s : e | e '=' e { Set($1, $3); } | error ;
e : t | 'a' { $$ = 1; } ;
t : e '.' 'a' { $$ = $1; } | e '(' l ')' ;
l : e | l ',' e ;
