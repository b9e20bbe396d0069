/* The tokens of Harness/Inputs/SqlRecogniser.cs, which puts a rule for each keyword and operator in place of SPELLINGS. */
%option noyywrap nounput noinput never-interactive 8bit case-insensitive
%%
SPELLINGS
[-+*/%^=<>()\[\].,:;]   return yytext[0];
[ \t\r\n]+|"--".*       ;
.                       return YYUNDEF;
%%
#include "flex.h"
