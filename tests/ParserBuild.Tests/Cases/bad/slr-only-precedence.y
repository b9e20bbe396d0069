%algorithm slr
%left '+'
%%
s: 'x' a '+' | 'y' a | 'y' 'n' '+' 'n' ;
a: 'n' %prec '+' ;
