%expect-rr 1
%exclude e : f
%%
s: e ;
e: l l ;
l: 'a' ;
f: x 'a' ;
x: 'a' ;
