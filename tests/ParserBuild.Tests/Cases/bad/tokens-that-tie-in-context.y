%define lex.context parser
%token KEY /[a-z0-9]+/ NUM /[0-9]+(\.[0-9]+)?/ LABEL /[a-z]+/ CALL /[A-Z]+(?=\()/ TYPE /[A-Z]+/
%token HEX /[0-9]+/ SHADE /[a-z]+/
%%
s: KEY '=' (NUM | CALL | TYPE) | '[' (KEY | NUM) ']' | '@' LABEL | '#' (LABEL | SHADE) | 'A' x HEX | 'B' x KEY ;
x: '.' ;
