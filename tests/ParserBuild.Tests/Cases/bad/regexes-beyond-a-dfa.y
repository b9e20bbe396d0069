%pattern nested /\({nested}\)/
%token A /^a/ /a$/ /a\b/ /a(?=b)/ /(?<!a)b/ /(a)\1/ /(?>a)/ /(?(a)b)/ /(?<a-b>c)/
%%
s: A ;
