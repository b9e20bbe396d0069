using System.Text.Json;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing.Extended;

/// <summary>Holds <c>%indent</c> against Python's <c>tokenize</c>, on Python's own library.</summary>
public class PythonTests
{
    private const string Grammar = """"
        %indent NEWLINE INDENT DEDENT %except '(' ')' '[' ']' '{' '}'
        %pattern escape /\\(\r\n|(?s:.))/
        %token OTHER /\w+/ /[^\w\s#"'\\()\[\]{}]/
               /"([^"\\\n]|{escape})*"/ /'([^'\\\n]|{escape})*'/
               /"""([^\\]|{escape})*?"""/ /'''([^\\]|{escape})*?'''/
        %skip /[ \t\f\r\n]+/ /#[^\r\n]*/ /\\\r?\n/
        %%
        file: (OTHER | '(' | ')' | '[' | ']' | '{' | '}' | NEWLINE | INDENT | DEDENT)* ;
        """";

    // For each module, its text and a word for each token of the layout and each first token of a line, which has that line.
    private const string Script = """
        import glob, io, json, os, tokenize
        for path in sorted(glob.glob(os.path.join(os.path.dirname(tokenize.__file__), '*.py'))):
            text = open(path, encoding='utf-8', newline='').read()
            words, starts_line = [], True
            for token in tokenize.generate_tokens(io.StringIO(text, newline='').readline):
                kind = tokenize.tok_name[token.type]
                if kind in ('NEWLINE', 'INDENT', 'DEDENT'):
                    words.append(kind)
                    starts_line = True
                elif starts_line and kind not in ('NL', 'COMMENT', 'ENDMARKER'):
                    words.append(str(token.start[0]))
                    starts_line = False
            print(json.dumps([path, text, ' '.join(words)]))
        """;

    [FactWith(Needs.Python)]
    [Trait("Speed", "Slow")]
    public void Each_module_has_the_lines_and_blocks_that_Python_finds()
    {
        TableParser parser = Loaded.From(Grammar);
        string[] modules = Command.Run("python3", ["-c", Script]).EnsureSuccess().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.InRange(modules.Length, 100, int.MaxValue);
        foreach (string[] module in modules.Select(line => JsonSerializer.Deserialize<string[]>(line)))
        {
            (string path, string text, string expected) = (module[0], module[1], module[2]);
            Assert.True(expected == Layout(parser, text), path);
            Assert.True(expected == Layout(parser, text.Replace("\n", "\r\n", StringComparison.Ordinal).TrimEnd()), $"{path} with CRLF");
        }
    }

    private static string Layout(TableParser parser, string text)
    {
        List<string> words = [];
        bool startsLine = true;
        foreach (SyntaxNode token in parser.ParseTree(text).Children)
        {
            bool isLayout = token.Span.Length == 0;
            if (isLayout || startsLine) words.Add(isLayout ? token.Kind : $"{token.Span.Line}");
            startsLine = isLayout;
        }

        return string.Join(' ', words);
    }
}
