%exclude e : f
%restrict c -/- f
%%
s: c e ;
c: 'c' ;
e: 'b' ;
f: 'b' ;
