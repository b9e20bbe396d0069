%namespace Benchmarks.Json
%visibility internal
%option noFiles, noCompress
ESCAPE  \\([\"\\/bfnrt]|u[0-9a-fA-F]{4})
%%
[ \t\r\n]+                                          { }
"{"                                                 { return '{'; }
"}"                                                 { return '}'; }
"["                                                 { return '['; }
"]"                                                 { return ']'; }
":"                                                 { return ':'; }
","                                                 { return ','; }
\"([^\"\\\x00-\x1F]|{ESCAPE})*\"                    { return (int)Tokens.STRING; }
\-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][\-+]?[0-9]+)?    { return (int)Tokens.NUMBER; }
true                                                { return (int)Tokens.TRUE; }
false                                               { return (int)Tokens.FALSE; }
null                                                { return (int)Tokens.NIL; }
.                                                   { return '?'; }
