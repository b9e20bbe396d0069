%token ID /[c-z]+/ FAR /[ab]*a[ab]{20}/
%%
s: ID FAR ;
