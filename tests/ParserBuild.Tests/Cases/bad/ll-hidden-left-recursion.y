%algorithm ll1
%%
s: n s 'x' | 'y' ;
n: %empty ;
