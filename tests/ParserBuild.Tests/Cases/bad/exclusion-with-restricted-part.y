%exclude e : f
%restrict g -/- 'c'
%%
s: e 'c' ;
e: 'b' ;
f: g ;
g: 'b' ;
