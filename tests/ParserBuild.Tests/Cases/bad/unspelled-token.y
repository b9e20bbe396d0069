%token ID /[a-z]+/ NUM UNUSED
%mode Lonely { %token ID }
%%
s: ID NUM ;
