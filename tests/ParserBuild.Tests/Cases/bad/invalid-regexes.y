%token A /(a/ /a)/ /+a/ /a**/ /a{3,1}/ /[z-a]/ /[a-\d]/ /[a/
%token B /\q/ /\p{Greek}/ /\u12/ /[[:alpha:]]/ /(?P<x>a)/ /[a-[b]c]/
%%
s: A B ;
