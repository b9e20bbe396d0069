%algorithm nslr
%exclude e : f
%%
s: p e | e ;
p: 'b' ;
e: 'a' ;
f: 'b' 'a' ;
