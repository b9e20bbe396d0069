%token A /<(?<n>a+)>/ %until /\k<m>/
%token B /b(?=(?<n>b))/ %until /\k<n>/
%token C /(?<n>c)/ %until /(?!\k<n>)x/
%token D /d/ %until /\k/
%%
s: A B C D ;
