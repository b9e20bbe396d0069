%token ID /[a-z]+/
%skip //.*/
%skip ///[^\n]*/
%pattern block //*(.|\n)*?*//
%skip // later
%%
s: ID ;
