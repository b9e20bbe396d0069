%mode M { }
%%
s
  : t u ;
t ： 'a' ;
u​[x] : 'b' /*   */ ;
