%option noyywrap nounput noinput never-interactive 8bit
%%
" "+        ;
[0-9]+      { yylval = digits_value(yytext, yytext + yyleng); return NUMBER; }
[-+*/()\n]  return yytext[0];
.           return YYUNDEF;
%%
#include "flex.h"
