%indent NEWLINE INDENT DEDENT
%skip /\s+/ /#.*\n/
%%
s: 'a' NEWLINE ;
