%parsertype Parse
%%
s: 'a' ;
