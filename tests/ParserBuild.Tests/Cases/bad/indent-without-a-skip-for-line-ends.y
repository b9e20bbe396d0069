%indent NEWLINE INDENT DEDENT
%skip /[ \t]+/
%%
s: 'a' NEWLINE ;
