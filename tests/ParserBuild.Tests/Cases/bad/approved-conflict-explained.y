// options: Explain=Everything
%expect 1
%token IF ELSE
%%
s: IF s | IF s ELSE s | 'x' ;
