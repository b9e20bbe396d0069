%left '+'
%%
e: e '+' e | 'n' | '(' e ')' %prec '+' ;
