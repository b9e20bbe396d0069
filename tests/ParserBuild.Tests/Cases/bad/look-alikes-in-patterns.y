%token STRING /“[^”]*”/
%token ELSEIF "else if"
%token MEANT /\u201C\u00A0/ QUOTE "“"
%skip /[ \t]+/
%%
s: STRING ELSEIF MEANT QUOTE ;
