%exclude e : f
%restrict f -/- 'c'
%%
s: e 'c' ;
e: 'b' ;
f: 'b' ;
