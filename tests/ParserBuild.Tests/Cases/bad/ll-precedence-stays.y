%algorithm ll1
%left '+' 'n'
%%
s: 'x' a '+' | 'y' a | 'y' b | 'x' b 'z' | 'y' 'n' 'q' ;
a: 'n' ;
b: 'n' '+' ;
