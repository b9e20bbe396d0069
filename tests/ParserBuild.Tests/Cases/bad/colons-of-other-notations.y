%token ID
%%
s ::= a b c d e f g ;
a -> ID
b = ID ;
  c := ID ;
d → ID
e <- ID
f : ID -> ID ;
g :
  ID = { } ;
