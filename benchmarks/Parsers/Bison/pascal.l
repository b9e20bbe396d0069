/* The tokens of samples/Pascal. The harness puts a rule for each keyword and long operator in place of SPELLINGS. */
%option noyywrap nounput noinput never-interactive 8bit case-insensitive
%x COMMENT
DIGITS  [0-9]+
WORD    [a-z][a-z0-9]*
NUMBER  {DIGITS}(\.{DIGITS})?(e[-+]?{DIGITS})?
%%
SPELLINGS
{WORD}                  return ID;
{DIGITS}                return INTEGER;
{NUMBER}                return REAL;
{NUMBER}{WORD}          return JOINED;
'([^'\r\n]|'')+'        return STRING;
"(."                    return '[';
".)"                    return ']';
"@"                     return '^';
[-+*/=<>()\[\].,:;^]    return yytext[0];
[ \t\r\n\f]+            ;
"{"|"(*"                BEGIN(COMMENT);
.                       return YYUNDEF;
<COMMENT>[^}*]+|"*"     ;
<COMMENT>"}"|"*)"       BEGIN(INITIAL);
<COMMENT><<EOF>>        { BEGIN(INITIAL); return YYUNDEF; }
%%
#include "flex.h"
