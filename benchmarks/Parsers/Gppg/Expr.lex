%namespace Benchmarks.Expr
%visibility internal
%option noFiles, noCompress
%%
" "+    { }
[0-9]+  { yylval = Digits.Value(yytext); return (int)Tokens.NUMBER; }
"+"     { return '+'; }
"-"     { return '-'; }
"*"     { return '*'; }
"/"     { return '/'; }
"("     { return '('; }
")"     { return ')'; }
\n      { return '\n'; }
.       { return '?'; }
