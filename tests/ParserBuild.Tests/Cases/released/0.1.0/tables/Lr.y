%token NUM "number" /[0-9]+/
%token NAME "name" /\p{L}+/
%keyword NAME "let"
%skip /\s+/
%token OPEN "\"" %push Quoted
%mode Quoted {
  %token TEXT /[^"]+/
  %token CLOSE /"/ %pop
}
%left '+'
%left '*'
%%
script : line* ;
line : "let" NAME '=' e ';' | error ';' ;
e : NUM | NAME | OPEN TEXT CLOSE | e '+' e | e '*' e ;
