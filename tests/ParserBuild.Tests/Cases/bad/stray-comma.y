%token A, B
%%
s: A, B ;
