/* What a grammar declares first. The lexer is compiled with the parser, so that gcc may inline it. */
#include <stddef.h>

static int yylex(void);
static void yyerror(const char *message);
static long long result = 1;
static int failed;

static inline long long digits_value(const char *digit, const char *end)
{
    long long value = 0;
    while (digit < end) value = value * 10 + (*digit++ - '0');
    return value;
}

#define YY_DECL static int yylex(void)
