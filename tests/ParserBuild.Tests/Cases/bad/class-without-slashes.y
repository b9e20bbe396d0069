%scannerless
%%
s: [a-z] ;
