%token <int A
%token B _("b"
%%
s: A "open
 | A '\'
 | B ;
