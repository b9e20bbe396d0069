%%
e: '-' e %prec UMINUS | 'n' ;
