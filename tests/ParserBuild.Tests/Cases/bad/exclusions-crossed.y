%exclude e : f
%exclude g : h
%%
s: e | g ;
e: h ;
g: f ;
f: 'a' ;
h: 'a' ;
