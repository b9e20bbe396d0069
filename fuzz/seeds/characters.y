// try (xyb,(xyzb),"é")
%scannerless
%%
s : a c 'a' | b d 'b' | '(' separated_list(',', s) ')' | /"[^"]*"/ | error '!' ;
a : 'x' ;
b : 'x' ;
c : 'y' ;
d : /(?i)y/ | d 'z' ;
