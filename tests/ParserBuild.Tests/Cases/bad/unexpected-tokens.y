stray words
%token A
%}
%prec A
%%
s: A 12 A | A + A | A[1] | <t> A ;
missing colon ;
t: missing ;
