%algorithm ll1
%%
s: t | 'y' ;
t: s ;
