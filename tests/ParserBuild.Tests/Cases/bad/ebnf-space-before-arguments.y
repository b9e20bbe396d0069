%token ID
%%
s: separated_list (',', ID) ;
