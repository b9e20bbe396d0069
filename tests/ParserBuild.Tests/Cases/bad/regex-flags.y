%token SELECT /select/i FROM /from/gi WHERE /where/
%token URL /https?://[a-z.]+/
%skip /\s+/// blanks
%%
s: SELECT FROM WHERE URL ;
