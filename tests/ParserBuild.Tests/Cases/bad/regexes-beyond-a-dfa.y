%pattern nested /\({nested}\)/
%token A /\Ga/ /(?<n>a)\k<n>/ /(?<=a)b/ /(?<!a)b/ /(a)\1/ /(?>a)/ /(?(a)b)/ /(?<a-b>c)/
%%
s: A ;
