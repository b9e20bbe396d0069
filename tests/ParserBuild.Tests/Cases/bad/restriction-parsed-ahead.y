%algorithm nslr
%restrict w -/- 'c'
%%
s: w p | 'e' v p 'e' | 'e' 'a' 'c' 'c' ;
w: v ;
v: 'a' ;
p: 'c' | 'b' ;
