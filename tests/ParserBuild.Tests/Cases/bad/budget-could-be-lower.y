// options: ShiftReduceBudget=3
%token NUM
%%
e: e '-' e | NUM ;
