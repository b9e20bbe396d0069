/* Scans the document where it lies, which is why two NULs end it. */
static void start_lexer(char *text, size_t length) { yy_scan_buffer(text, length + 2); BEGIN(INITIAL); }
static void stop_lexer(void) { yy_delete_buffer(YY_CURRENT_BUFFER); }
