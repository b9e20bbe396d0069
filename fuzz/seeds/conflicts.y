// try IF IF X < X ^ X ELSE n y
%union { int i; string s; }
%token <i> X 300 IF ELSE
%type <i> e
%nonassoc '<'
%right '^'
%%
s : e | IF s | IF s ELSE { $<s>$ = ""; } s { F($<s>4); } | a 'y' | b 'y' | error ;
e : X | e '<' e | e '^' e | e '+' e ;
a : 'n' ;
b : 'n' ;
