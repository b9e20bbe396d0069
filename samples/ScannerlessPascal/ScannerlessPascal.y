// The syntax of ISO 7185 Pascal, level 1, down to its characters. The numbers are the standard's clauses.
%scannerless
%define lex.case insensitive

%pattern letter   /(?-i)[A-Za-z]/
%pattern digits   /[0-9]+/
%pattern scale    /e[-+]?{digits}/
%pattern reserved /and|array|begin|case|const|div|do|downto|else|end|file|for|function|goto|if|in|label|mod|nil|not|of|or|packed|procedure|program|record|repeat|set|then|to|type|until|var|while|with/

// What a lexer would do: reserve words, and take each word and number as far as it goes.
%exclude identifier : /{reserved}/
%restrict identifier /{reserved}/ integer real -/- identifier /{reserved}/ integer real

// An "else" belongs to the nearest "if".
%restrict if_then -/- else_part

%describe name "identifier" real "real number" string "string"

// A token takes the white space after it.
%rule t(X)      : X white ;
%rule commas(X) : separated_nonempty_list(t(','), X) ;
%rule semis(X)  : separated_nonempty_list(t(';'), X) ;
%rule parens(X) : t('(') X t(')') ;
%rule square(X) : t('[' | "(.") X t(']' | ".)") ;

%type <string> program program_name

%%

// 6.10 Programs, 6.2 Blocks

program : white t("program") program_name white parens(commas(name))? t(';') block t('.')   { $$ = $program_name; } ;

program_name : identifier                                                                   { $$ = $text.ToString(); } ;

block
    : (t("label") commas(t(integer)) t(';'))?
      (t("const") (name t('=') constant t(';'))+)?
      (t("type") (name t('=') type t(';'))+)?
      (t("var") (variables t(';'))+)?
      routine* compound
    ;

// 6.3 Constants, 6.4 Types

constant : name | literal ;

literal : number | sign (number | name) | t(string) ;

type : ordinal_type | t("packed")? structured_type | arrow name ;

ordinal_type : name | parens(commas(name)) | name t("..") constant | literal t("..") constant ;

structured_type
    : t("array") square(commas(ordinal_type)) t("of") type
    | t("record") fields t("end")
    | t("set") t("of") ordinal_type
    | t("file") t("of") type
    ;

fields : %empty | fixed_part | fixed_part t(';') variant_part? | variant_part ;

fixed_part : variables | fixed_part t(';') variables ;

variant_part : t("case") name (t(':') name)? t("of") variants t(';')? ;

variants : variant | variants t(';') variant ;

variant : commas(constant) t(':') parens(fields) ;

// 6.5 Variables

variables : commas(name) t(':') type ;

variable : name selector* ;

selector : square(commas(expression)) | t('.') name | arrow ;

// 6.6 Procedures and functions

routine
    : heading t(';') (block | name) t(';')
    | t("function") name t(';') block t(';')
    ;

heading
    : t("procedure") name parens(semis(parameter))?
    | t("function") name ioption(parens(semis(parameter))) t(':') name
    ;

parameter : t("var")? commas(name) t(':') parameter_type | heading ;

parameter_type
    : name
    | t("array") square(semis(bounds)) t("of") parameter_type
    | t("packed") t("array") square(bounds) t("of") name
    ;

bounds : name t("..") name t(':') name ;

// 6.7 Expressions

expression : simple_expression (t('=' | "<>" | '<' | "<=" | '>' | ">=" | "in") simple_expression)? ;

simple_expression : term | sign term | simple_expression (sign | t("or")) term ;

term : factor | term t('*' | '/' | "div" | "mod" | "and") factor ;

factor
    : number | t(string) | t("nil") | variable
    | name parens(commas(expression))
    | square(commas(expression (t("..") expression)?)?)
    | parens(expression)
    | t("not") factor
    ;

// 6.8 Statements

statement : unlabelled | t(integer) t(':') unlabelled ;

unlabelled
    : %empty
    | name ioption(selector+) t(":=") expression
    | name parens(commas(argument))?
    | t("goto") t(integer)
    | compound
    | if_then
    | t("if") expression t("then") statement else_part
    | t("case") expression t("of") arms t(';')? t("end")
    | t("while") expression t("do") statement
    | t("repeat") semis(statement) t("until") expression
    | t("for") name t(":=") expression t("to" | "downto") expression t("do") statement
    | t("with") commas(variable) t("do") statement
    ;

argument : expression (t(':') expression (t(':') expression)?)? ;

compound : t("begin") semis(statement) t("end") ;

if_then : t("if") expression t("then") statement ;

else_part : t("else") statement ;

arms : arm | arms t(';') arm ;

arm : commas(constant) t(':') statement ;

// 6.1 Tokens

name   : identifier white ;
number : (integer | real) white ;
sign   : t('+' | '-') ;
arrow  : t('^' | '@') ;

identifier : /{letter}({letter}|[0-9])*/ ;
integer    : /{digits}/ ;
real       : /{digits}(\.{digits}{scale}?|{scale})/ ;
string     : /'([^'\r\n]|'')+'/ ;

// Either closer ends either kind of comment.
white   : %empty | white /[ \t\r\n\f]/ | white comment ;
comment : /(\{|\(\*)(?s:.*?)(\}|\*\))/ ;
