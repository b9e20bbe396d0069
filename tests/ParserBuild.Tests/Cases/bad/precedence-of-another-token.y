%left '+'
%%
e: 'n' | e "+" 'n' ;
