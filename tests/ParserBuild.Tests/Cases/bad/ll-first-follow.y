%algorithm ll1
%token IF ELSE
%%
s: IF s | IF s ELSE s | 'x' ;
