grammar Lua;

// Left-factored, so that ANTLR need not look far ahead. It therefore takes any suffixed expression as a statement or a target.
chunk     : block EOF ;
block     : stat* ('return' exps? ';'?)? ;
stat      : ';'
          | suffixed ((',' suffixed)* '=' exps)?
          | '::' NAME '::'
          | 'break'
          | 'goto' NAME
          | 'do' block 'end'
          | 'while' exp 'do' block 'end'
          | 'repeat' block 'until' exp
          | 'if' exp 'then' block ('elseif' exp 'then' block)* ('else' block)? 'end'
          | 'for' NAME ('=' exps | (',' NAME)* 'in' exps) 'do' block 'end'
          | 'function' NAME ('.' NAME)* (':' NAME)? body
          | 'local' ('function' NAME body | localName (',' localName)* ('=' exps)?) ;
localName : NAME ('<' NAME '>')? ;
body      : '(' ((NAME | '...') (',' (NAME | '...'))*)? ')' block 'end' ;
exps      : exp (',' exp)* ;
exp       : ('nil' | 'false' | 'true' | '...' | NUMBER | STRING)
          | 'function' body
          | suffixed
          | table
          | <assoc=right> exp '^' exp
          | ('not' | '#' | '-' | '~') exp
          | exp ('*' | '/' | '//' | '%') exp
          | exp ('+' | '-') exp
          | <assoc=right> exp '..' exp
          | exp ('<<' | '>>') exp
          | exp '&' exp
          | exp '~' exp
          | exp '|' exp
          | exp ('<' | '>' | '<=' | '>=' | '~=' | '==') exp
          | exp 'and' exp
          | exp 'or' exp ;
suffixed  : (NAME | '(' exp ')') ('[' exp ']' | '.' NAME | ':' NAME arguments | arguments)* ;
arguments : '(' exps? ')' | table | STRING ;
table     : '{' (field ((',' | ';') field)* (',' | ';')?)? '}' ;
field     : '[' exp ']' '=' exp | NAME '=' exp | exp ;

NAME      : [A-Za-z_] [A-Za-z0-9_]* ;
NUMBER    : ([0-9]+ '.'? [0-9]* | '.' [0-9]+) ([eE] [+\-]? [0-9]+)? | '0' [xX] [0-9a-fA-F.]+ ([pP] [+\-]? [0-9]+)? ;
STRING    : '"' (~["\\\r\n] | '\\' .)* '"' | '\'' (~['\\\r\n] | '\\' .)* '\'' | LONG ;
COMMENT   : '--' (LONG | ('[' '='*)? (~[[=\r\n] ~[\r\n]*)? | '=' ~[\r\n]*) -> skip ;
SPACE     : [ \t\r\n\f]+ -> skip ;
INVALID   : . ;
fragment LONG : '[[' .*? ']]' | '[=[' .*? ']=]' | '[==[' .*? ']==]' | '[===[' .*? ']===]' ;
