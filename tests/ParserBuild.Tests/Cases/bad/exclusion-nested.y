%exclude e : f
%exclude f : g
%%
s: e ;
e: 'a' | 'b' ;
f: 'a' | 'b' ;
g: 'a' ;
