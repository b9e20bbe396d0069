%exclude e : f
%%
s: e ;
e: 'a' | e 'a' ;
f: 'a' 'a' ;
