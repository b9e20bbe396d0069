grammar Pascal;

options { caseInsensitive = true; }

// The language of the Pascal sample.
program     : 'program' ID ('(' names ')')? ';' block '.' EOF ;
block       : ('label' INTEGER (',' INTEGER)* ';')? ('const' (ID '=' constant ';')+)? ('type' (ID '=' type ';')+)?
              ('var' (variables ';')+)? routine* compound ;
names       : ID (',' ID)* ;
constant    : ('+' | '-')? (INTEGER | REAL | ID) | STRING ;
constants   : constant (',' constant)* ;
type        : ordinalType | 'packed'? structuredType | ('^' | '@') ID ;
ordinalType : ID | '(' names ')' | constant '..' constant ;
structuredType
            : 'array' OPEN ordinalType (',' ordinalType)* CLOSE 'of' type
            | 'record' fields 'end'
            | 'set' 'of' ordinalType
            | 'file' 'of' type ;
fields      : (variables (';' variables)* (';' variantPart?)? | variantPart)? ;
variantPart : 'case' ID (':' ID)? 'of' variant (';' variant)* ';'? ;
variant     : constants ':' '(' fields ')' ;
variables   : names ':' type ;
routine     : heading ';' (block | ID) ';' | 'function' ID ';' block ';' ;
heading     : 'procedure' ID parameters? | 'function' ID parameters? ':' ID ;
parameters  : '(' parameter (';' parameter)* ')' ;
parameter   : 'var'? names ':' parameterType | heading ;
parameterType
            : ID | 'array' OPEN bounds (';' bounds)* CLOSE 'of' parameterType | 'packed' 'array' OPEN bounds CLOSE 'of' ID ;
bounds      : ID '..' ID ':' ID ;
variable    : ID (OPEN expressions CLOSE | '.' ID | '^' | '@')* ;
expressions : expression (',' expression)* ;
expression  : simple (('=' | '<>' | '<' | '<=' | '>' | '>=' | 'in') simple)? ;
simple      : ('+' | '-')? term (('+' | '-' | 'or') term)* ;
term        : factor (('*' | '/' | 'div' | 'mod' | 'and') factor)* ;
factor      : INTEGER | REAL | STRING | 'nil' | ID '(' expressions ')' | variable
            | OPEN (member (',' member)*)? CLOSE | '(' expression ')' | 'not' factor ;
member      : expression ('..' expression)? ;
statements  : statement (';' statement)* ;
statement   : (INTEGER ':')? unlabelled? ;
unlabelled  : variable ':=' expression
            | ID ('(' argument (',' argument)* ')')?
            | 'goto' INTEGER
            | compound
            | 'if' expression 'then' statement ('else' statement)?
            | 'case' expression 'of' constants ':' statement (';' constants ':' statement)* ';'? 'end'
            | 'while' expression 'do' statement
            | 'repeat' statements 'until' expression
            | 'for' ID ':=' expression ('to' | 'downto') expression 'do' statement
            | 'with' variable (',' variable)* 'do' statement ;
argument    : expression (':' expression (':' expression)?)? ;
compound    : 'begin' statements 'end' ;

OPEN        : '[' ;
CLOSE       : ']' ;
ID          : [a-z] [a-z0-9]* ;
INTEGER     : [0-9]+ ;
REAL        : [0-9]+ ('.' [0-9]+)? ('e' [+\-]? [0-9]+)? ;
STRING      : '\'' (~['\r\n] | '\'\'')+ '\'' ;
OLD_OPEN    : '(.' -> type(OPEN) ;
OLD_CLOSE   : '.)' -> type(CLOSE) ;
COMMENT     : ('{' | '(*') .*? ('}' | '*)') -> skip ;
SPACE       : [ \t\r\n\f]+ -> skip ;
INVALID     : . ;
