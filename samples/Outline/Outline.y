// %indent turns the ends of lines and the changes of indentation into tokens, which the rules use as brackets.
%indent NEWLINE "end of line" INDENT "indentation" DEDENT "end of indentation"
%token <string> LINE "line" /\S([^\r\n]*\S)?/
%skip /\s+/
%type <string> outline item

%%

outline
    : item+                                 { $$ = string.Join(", ", $1); }
    ;

item
    : LINE NEWLINE
    | LINE NEWLINE INDENT outline DEDENT    { $$ = $"{$LINE} ({$outline})"; }
    ;
