%token A
%%
s: A ‘+’ A { $$ = $3; } | “if” A​ ；
