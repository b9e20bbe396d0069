/* The process around one parser; see ../Worker.cs. A grammar includes it last, after the lexer that LEXER names. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static void yyerror(const char *message) { (void)message; failed = 1; }

static long long cpu_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static char *read_file(const char *path, size_t *size)
{
    FILE *file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END)) { perror(path); exit(1); }
    *size = ftell(file);
    rewind(file);
    char *text = malloc(*size);
    if (!text || fread(text, 1, *size, file) != *size) { perror(path); exit(1); }
    fclose(file);
    return text;
}

int main(void)
{
    char path[4096];
    while (fgets(path, sizeof path, stdin)) {
        path[strcspn(path, "\n")] = 0;
        size_t size;
        char *text = read_file(path, &size);
        long long checksum = 0, time = 0;
        int rejected = 0;
        for (char *document = text; document < text + size;) {
            size_t length = strlen(document);
            long long start = cpu_nanoseconds();
            failed = 0;
            start_lexer(document, length);
            failed |= yyparse();
            stop_lexer();
            time += cpu_nanoseconds() - start;
            rejected += failed != 0;
            checksum = checksum * 31 + (failed ? -1 : result);
            document += length + 2;
        }
        free(text);
        printf("%lld %d %lld 0\n", checksum, rejected, time);
        fflush(stdout);
    }
    return 0;
}
