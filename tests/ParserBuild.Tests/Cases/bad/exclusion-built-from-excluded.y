%exclude e : f
%%
s: e ;
e: a ;
a: f ;
f: 'a' ;
