// options: ShiftReduceBudget=0
%token NUM
%%
e: e '-' e | NUM ;
