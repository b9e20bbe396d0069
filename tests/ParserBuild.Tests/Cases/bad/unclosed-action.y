%%
s: t { if (x) { y(); } ;
t: 'a' ;
