%option noyywrap nounput noinput never-interactive 8bit
ESCAPE  \\(["\\/bfnrt]|u[0-9a-fA-F]{4})
%%
[ \t\r\n]+                                      ;
[{}\[\]:,]                                      return yytext[0];
\"([^"\\\x00-\x1F]|{ESCAPE})*\"                 return STRING;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?  return NUMBER;
true                                            return TRUE;
false                                           return FALSE;
null                                            return NIL;
.                                               return YYUNDEF;
%%
#include "flex.h"
