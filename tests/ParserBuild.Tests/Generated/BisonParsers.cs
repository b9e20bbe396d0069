namespace ParserBuild.Tests.Generated;

/// <summary>Runs the C parsers that Bison makes, all in one program, and has them log as a <see cref="Support.TestParser"/> does.</summary>
internal static class BisonParsers
{
    /// <summary>Ends the trace of a parse that was stopped, or that ran out of stack.</summary>
    public const string Endless = "endless";

    /// <summary>Every word is this wide, with its space, so that a token's number gives its offset.</summary>
    public const int WordWidth = 6;

    private const string Prologue = """
        %{
        #define YYMAXDEPTH 1000
        int next(void); void fail(const char *); void Log(int); extern int position;
        #define yyerror fail
        #define yylex() (yylval = position + 1, next())
        %}
        """;

    /// <summary>For each input, its log and then <c>ok</c>, <c>failed</c> (even if it recovered) or <see cref="Endless"/>.</summary>
    public static string[] Trace(IReadOnlyList<string> grammars, IEnumerable<(int Grammar, int[] Tokens)> inputs)
    {
        using var folder = new TempFolder();
        Parallel.For(0, grammars.Count, i =>
        {
            string names = string.Concat(new[] { "parse", "lval", "char", "nerrs" }.Select(name => $"#define yy{name} {name}{i}\n"));
            folder.Write($"g{i}.y", $"%code top {{\n{names}}}\n{Prologue}\n{grammars[i]}");
            Command.Run("bison", ["-Wnone", "-o", $"g{i}.c", $"g{i}.y"], folder.Root).EnsureSuccess();
        });
        folder.Write("main.c", MainProgram(grammars.Count));
        var lines = inputs.Select(input => $"{input.Grammar} {input.Tokens.Length} {string.Join(' ', input.Tokens)}\n");
        folder.Write("input", string.Concat(lines));
        Command.Run("gcc", ["-w", "-o", "parsers", "main.c", .. grammars.Select((_, i) => $"g{i}.c")], folder.Root).EnsureSuccess();
        return Command.Run(folder.PathOf("parsers"), [], folder.Root).EnsureSuccess().Output.ReplaceLineEndings("\n").TrimEnd().Split('\n');
    }

    private static string MainProgram(int count)
    {
        string Each(Func<int, string> text) => string.Join(", ", Enumerable.Range(0, count).Select(text));

        return $$"""
            #include <setjmp.h>
            #include <stdio.h>
            extern int {{Each(i => $"parse{i}(void), nerrs{i}")}};
            static int (*parsers[])(void) = { {{Each(i => $"parse{i}")}} };
            static int *errors[] = { {{Each(i => $"&nerrs{i}")}} };
            static int tokens[1000], length, events, offset, grammar, ended, lexerFailed;
            static jmp_buf stop;
            int position;

            static void count(void) { if (++events > 2000) longjmp(stop, 1); }
            void Log(int value) { count(); printf("%d ", value); }
            void fail(const char *message) { if (*message == 'm') longjmp(stop, 1); count(); printf("!%d ", offset); }
            int next(void)
            {
                count();
                offset = position * {{WordWidth}};

                /* After yyclearin Bison asks for the end of input again. We never call a lexer that has ended. */
                if (position == length) { if (!ended++) printf("<EOF "); return 0; }
                printf("<#%d ", tokens[position]);
                lexerFailed |= tokens[position] == 256;
                return tokens[position++];
            }

            int main(void)
            {
                FILE *input = fopen("input", "r");
                while (fscanf(input, "%d %d", &grammar, &length) == 2)
                {
                    for (int i = 0; i < length; i++) fscanf(input, "%d", &tokens[i]);
                    position = events = offset = ended = lexerFailed = *errors[grammar] = 0;
                    if (setjmp(stop)) puts("{{Endless}}");
                    else puts(parsers[grammar]() == 0 && *errors[grammar] == 0 && !lexerFailed ? "ok" : "failed");
                }
                return 0;
            }
            """;
    }
}
