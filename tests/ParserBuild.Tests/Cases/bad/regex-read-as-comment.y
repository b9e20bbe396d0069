%token ID /[a-z]+/ // a name, such as a.* or b/
%token DOC ///.*/
%skip /\s+/ //.*/
%skip /\0/ /*.*?*/
%skip /#.*/ /*...*/
%%
s: ID ;
