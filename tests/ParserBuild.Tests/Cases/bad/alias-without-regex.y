%token <int> NUM "number"
%skip / /
%%
s: NUM ;
