%token ID /[a-z]+/ KEYWORD /if|else/ PLUS "+" NOTHING /[^\s\S]/
%%
s: ID KEYWORD PLUS '+' NOTHING ;
