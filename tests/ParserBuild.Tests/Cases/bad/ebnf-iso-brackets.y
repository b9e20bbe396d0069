%token ID NUM
%%
s: [NUM] ID | ID [NUM ID] ;
