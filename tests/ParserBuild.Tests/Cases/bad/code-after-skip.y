%token WORD /[a-z]+/
%skip /#.*/ { Count++; }
%%
s : WORD ;
