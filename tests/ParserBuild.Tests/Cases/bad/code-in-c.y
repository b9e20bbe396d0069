// options: WantsCode=true
%{
#if DEBUG
#endif
  #include <stdio.h>
#include <math.h>
int yylex(void);
%}
%%
s: 'a' { printf("a"); } ;
