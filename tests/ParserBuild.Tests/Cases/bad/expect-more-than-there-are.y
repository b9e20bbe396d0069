%expect 2
%token NUM
%%
e: e '-' e | NUM ;
