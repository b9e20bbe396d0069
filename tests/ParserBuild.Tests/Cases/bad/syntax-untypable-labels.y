%syntax
%%
%rule parens(X): '(' X ')' ;
s : (a b)*[pairs] parens(a[inner] b) ;
a : 'a' ;
b : 'b' ;
