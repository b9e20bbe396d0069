%token <int> ID NUM
%%
s: ID [NUM]
 | '(' (',' [t])* ')'
 | '1' ID[NUM]
 | '2' ID [first]
 | '3' ID [NUM] { Use($NUM); }
 | t ;
t: NUM ;
