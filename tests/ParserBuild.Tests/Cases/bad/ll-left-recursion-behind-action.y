%algorithm ll1
%%
s: { } s 'x' | 'y' ;
