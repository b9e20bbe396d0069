%token WORD /[a-z]+/ '[' %push Tag
%mode Tag { %token NUMBER /[0-9]+/ ']' }
%%
text : '[' NUMBER ']' WORD ;
