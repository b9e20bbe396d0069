// Two stacks over characters, with an exclusion, a restriction, $text and locations.
%scannerless
%exclude name : "no"
%restrict name "no" -/- /\p{L}/
%type <string> words word name
%%
words : word | words ',' word   { $$ = $1 + " " + $3; } ;
word  : name                    { $$ = $1 + "@" + @1.Column; }
      | "no"                    { $$ = "-"; } ;
name  : /\p{L}+/                { $$ = $text.ToString(); } ;
