%parsertype Reader<T>
%token W /[a-z]+/
%%
s : W ;
