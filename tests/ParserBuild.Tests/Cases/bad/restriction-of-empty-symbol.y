%restrict w -/- x
%%
s: a x ;
a: w ;
w: 'a' ;
x: %empty ;
