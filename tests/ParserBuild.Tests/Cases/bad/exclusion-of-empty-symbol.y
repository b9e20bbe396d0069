%exclude e : f
%%
s: 'b' e | e ;
e: %empty ;
f: 'b' ;
