%algorithm ielr
%exclude e : f
%%
s: e ;
e: 'a' | 'b' ;
f: 'a' ;
