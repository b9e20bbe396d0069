#include "re2c.h"

static int yylex(void)
{
    const unsigned char *marker;
    for (;;) {
    /*!re2c
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = cursor;
        re2c:define:YYMARKER = marker;
        escape = "\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4});

        [ \t\r\n]+                          { continue; }
        [{}[\]:,]                           { return cursor[-1]; }
        ["] ([^"\\\x00-\x1F] | escape)* ["] { return STRING; }
        "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)? { return NUMBER; }
        "true"                              { return TRUE; }
        "false"                             { return FALSE; }
        "null"                              { return NIL; }
        "\x00"                              { return YYEOF; }
        *                                   { return YYUNDEF; }
    */
    }
}
