// TOML 1.0. The text 1.5 is a float after '=' and two keys before it, and [[ opens a list of tables or two arrays. No mode says
// which: only the tokens that the parser can take compete.
%define lex.context parser

%using System.Text.Json.Nodes
%code { private Document _document = null!; }
%initial-action { _document = new Document(); }

%pattern control  /[\x00-\x08\x0A-\x1F\x7F]/
%pattern escape   /\\([btnfr"\\]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8})/
%pattern basic    /(?!["\\])(?!{control}).|{escape}/
%pattern literal  /(?!')(?!{control})./
%pattern digits   /[0-9](_?[0-9])*/
%pattern whole    /[-+]?(0|[1-9](_?[0-9])*)/
%pattern exponent /[eE][-+]?{digits}/
%pattern date     /[0-9]{4}-[0-9]{2}-[0-9]{2}/
%pattern time     /([01][0-9]|2[0-3]):[0-5][0-9]:([0-5][0-9]|60)(\.[0-9]+)?/

%token <string> BARE_KEY "key"  /[A-Za-z0-9_-]+/
%token <string> STRING "string" /"{basic}*"/ { Scalars.Unescape($text[1..^1]) }
                                /'{literal}*'/ { $text[1..^1].ToString() }
%token <string> LINES "multi-line string"
    /"""({basic}|\r?\n|\\[ \t]*\r?\n|""?(?!"))*"{3,5}/ { Scalars.Unescape(Scalars.Lines($text)) }
    /'''({literal}|\r?\n|''?(?!'))*'{3,5}/             { Scalars.Lines($text) }
%token <long> INTEGER "integer"
    /{whole}/ /0x[0-9A-Fa-f](_?[0-9A-Fa-f])*/ /0o[0-7](_?[0-7])*/ /0b[01](_?[01])*/ { Scalars.Integer($text) }
%token <double> FLOAT "float"
    /{whole}(\.{digits}{exponent}?|{exponent})/ /[-+]?(inf|nan)/ { Scalars.Float($text) }
%token <string> MOMENT "date or time"
    /{date}([Tt ]{time}([Zz]|[-+]([01][0-9]|2[0-3]):[0-5][0-9])?)?/ { Scalars.CheckDate($text) }
    /{time}/
%token NEWLINE "end of line" /\r?\n/
%skip /[ \t]+/ /#((?!{control}).)*/

%keyword BARE_KEY "true" "false"

%type <JsonObject> document
%type <List<string>> key
%type <string> simple_key
%type <JsonNode> value
%type <JsonArray> values
%type <Document> pairs

%%

document : line? (NEWLINE line?)*       { $$ = _document.Root; } ;

line
    : key '=' value                     { if (!_document.TryAdd($key, $value)) Taken($key, @key); }
    | '[' key ']'                       { if (!_document.TryOpenTable($key)) Taken($key, @key); }
    | "[[" key "]]"                     { if (!_document.TryAppendTable($key)) Taken($key, @key); }
    ;

key : separated_nonempty_list('.', simple_key) { $$ = $1; } ;

simple_key : BARE_KEY | STRING ;

value
    : STRING                            { $$ = $1; }
    | LINES                             { $$ = $1; }
    | INTEGER                           { $$ = $1; }
    | FLOAT                             { $$ = $1; }
    | MOMENT                            { $$ = $1; }
    | "true"                            { $$ = true; }
    | "false"                           { $$ = false; }
    | '[' gap ']'                       { $$ = new JsonArray(); }
    | '[' gap values (',' gap)? ']'     { $$ = $values; }
    | '{' '}'                           { $$ = new JsonObject(); }
    | '{' pairs '}'                     { $$ = $pairs.Root; }
    ;

values
    : value gap                         { $$ = new JsonArray($value); }
    | values ',' gap value gap          { $1.Add($value); }
    ;

gap : NEWLINE* ;

pairs
    : key '=' value                     { $$ = new Document(); $$.TryAdd($key, $value); }
    | pairs ',' key '=' value           { if (!$1.TryAdd($key, $value)) Taken($key, @key); }
    ;

%%

private void Taken(List<string> key, ParserBuild.Runtime.Location place) =>
    yyerror($"'{string.Join('.', key)}' is already defined, or lies in something that is", place);
