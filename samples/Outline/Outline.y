// No regex can compare a line's indentation with that of the lines above, so this grammar has a lexer of its own, Lexer.cs.
// It turns indentation into INDENT and DEDENT, which the rules use as brackets.
%token <string> LINE "line"
%token INDENT "indentation" DEDENT "end of indentation"
%type <string> outline item

%%

outline
    : item+                         { $$ = string.Join(", ", $1); }
    ;

item
    : LINE
    | LINE INDENT outline DEDENT    { $$ = $"{$LINE} ({$outline})"; }
    ;
