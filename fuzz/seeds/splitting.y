// try a e d ; b e d ; x y y q
%%
l : s | l ';' s ;
s : 'a' e 'c' | 'a' f 'd' | 'b' f 'c' | 'b' e 'd' | g y 'p' | h y 'q' | ;
e : 'e' ;
f : 'e' ;
g : 'x' ;
h : 'x' ;
y : 'y' | y 'y' ;
