%%
s: t ; /* never closed
t: 'a' ;
