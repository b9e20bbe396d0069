/* The NUL after the document is the sentinel, so the lexer checks no bounds. */
static const unsigned char *cursor;
static void start_lexer(char *text, size_t length) { (void)length; cursor = (const unsigned char *)text; }
static void stop_lexer(void) {}
