%token ID
%%
s: variable | type ;
variable: ID ;
type: ID ;
