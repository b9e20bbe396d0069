%token IF "if" THEN "then" ELSE "else"
%token <string> NAME "name" /\w+/
%skip /\s+/
%type <string> statement

%%

// Ambiguous: in "if a then if b then x else y", either "if" could have the "else".
// Statement.conflicts approves that one conflict. Delete it, or add another conflict, and the build fails.
statement
    : NAME
    | "if" NAME "then" statement                    { $$ = $"(if {$2} then {$4})"; }
    | "if" NAME "then" statement "else" statement   { $$ = $"(if {$2} then {$4} else {$6})"; }
    ;
