grammar Json;

@parser::members { public long Count; }

document : value EOF ;
value    : (STRING | NUMBER | 'true' | 'false' | 'null' | '{' (member (',' member)*)? '}' | '[' (value (',' value)*)? ']') { Count++; } ;
member   : STRING ':' value ;

STRING   : '"' (~["\\\u0000-\u001F] | '\\' (["\\/bfnrt] | 'u' HEX HEX HEX HEX))* '"' ;
NUMBER   : '-'? ('0' | [1-9] [0-9]*) ('.' [0-9]+)? ([eE] [+\-]? [0-9]+)? ;
SPACE    : [ \t\r\n]+ -> skip ;
INVALID  : . ;
fragment HEX : [0-9a-fA-F] ;
