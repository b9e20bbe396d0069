%scannerless
%token NUM /[0-9]+/
%skip / +/
%%
s : NUM ;
