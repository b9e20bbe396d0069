%left 'a'
%exclude e : f
%%
s: e ;
e: l l ;
l: 'a' ;
f: 'a' 'a' ;
