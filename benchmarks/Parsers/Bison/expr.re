#include "re2c.h"

static int yylex(void)
{
    for (;;) {
        const unsigned char *start = cursor;
    /*!re2c
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = cursor;

        " "+        { continue; }
        [0-9]+      { yylval = digits_value((const char *)start, (const char *)cursor); return NUMBER; }
        [-+/*()\n]  { return *start; }
        "\x00"      { return YYEOF; }
        *           { return YYUNDEF; }
    */
    }
}
