%algorithm nslr
%restrict w -/- 'a'
%%
s: b w q | 'b' 'a' ;
b: 'b' ;
w: %empty ;
q: 'a' 'a' | 'c' ;
