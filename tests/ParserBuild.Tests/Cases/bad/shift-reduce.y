%token NUM
%%
e: e '-' e | NUM ;
