%parse-param {int MaxDepth}
%token W /[a-z]+/
%%
s : W ;
