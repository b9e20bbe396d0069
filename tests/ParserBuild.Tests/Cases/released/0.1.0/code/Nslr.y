// Two stacks over tokens: only the last token of a line tells what its first one is.
%algorithm nslr
%skip /\s+/
%type <string> lines line a b
%%
lines : line | lines line   { $$ = $1 + " " + $2; } ;
line  : a as 'a'            { $$ = $1; }
      | b bs 'b'            { $$ = $1; }
      | error ';'           { $$ = "?"; } ;
a     : 'x'                 { $$ = "a" + @1.Start; } ;
b     : 'x'                 { $$ = "b" + @1.Start; } ;
as    : ya | ya as ;
bs    : yb | yb bs ;
ya    : 'y' ;
yb    : 'y' ;
