%token WORD /[a-z]+/ '[' %push Tag
%mode Tag { %token WORD NUMBER /[0-9]+/ ']' %pop }
%%
text : pair | NUMBER | '[' pair ']' ;
pair : WORD '=' WORD ;
