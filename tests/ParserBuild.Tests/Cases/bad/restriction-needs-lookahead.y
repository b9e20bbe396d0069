%restrict d -/- e
%%
s: b c ;
b: d | 'b' | 'a' b 'c' ;
d: 'b' 'b' ;
c: e | 'c' ;
e: 'c' 'c' ;
