// JSON as RFC 8259 defines it: no comments, no trailing commas, and any value at the top.
%pattern escape /\\(["\\\/bfnrt]|u[0-9a-fA-F]{4})/
%token <string> STRING "string" /"([^"\\\x00-\x1F]|{escape})*"/ { JsonText.Unescape($text[1..^1]) }
%token <string> NUMBER "number" /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?/
%skip /[ \t\r\n]+/

%type <JsonValue> value
%type <JsonMember> member

%%

value
    : '{' separated_list(',', member) '}'   { $$ = new JsonObject($2); }
    | '[' separated_list(',', value) ']'    { $$ = new JsonArray($2); }
    | STRING                                { $$ = new JsonString($1); }
    | NUMBER                                { $$ = new JsonNumber($1); }
    | "true"                                { $$ = new JsonBoolean(true); }
    | "false"                               { $$ = new JsonBoolean(false); }
    | "null"                                { $$ = new JsonNull(); }
    ;

member
    : STRING ':' value                      { $$ = new JsonMember($STRING, $value); }
    ;
