%parsertype My.Parser
%token W /[a-z]+/
%%
s : W ;
