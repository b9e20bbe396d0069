%scannerless
%%
s : /[^\s\S]/ | "a" ;
