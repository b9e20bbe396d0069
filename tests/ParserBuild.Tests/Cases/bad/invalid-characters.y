%token A
%%
s: A ! A | A && A | A € ;
