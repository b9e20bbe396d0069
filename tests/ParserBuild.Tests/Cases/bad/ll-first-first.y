%algorithm ll1
%%
s: a | b ;
a: '(' a ')' | 'x' ;
b: '(' b ']' | 'y' ;
