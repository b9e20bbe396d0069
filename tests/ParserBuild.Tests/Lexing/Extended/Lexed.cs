using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing.Extended;

/// <summary>What a parser has made of a text, in forms that are easy to compare.</summary>
internal sealed record Lexed(SyntaxNode Tree, IReadOnlyList<SyntaxError> Errors)
{
    public IEnumerable<SyntaxNode> Tokens => Tree.DescendantsAndSelf().Where(node => node is { IsToken: true, IsError: false });

    /// <summary>The first error; or else the tokens, each as its text if it is a literal, and otherwise as <c>KIND</c> or <c>KIND:text</c>.</summary>
    public string Summary => Errors.Count > 0 ? Errors[0].ToString() : string.Join(' ', Tokens.Select(Show));

    public static Lexed By(TableParser parser, string text)
    {
        _ = parser.TryParseTree(text, out SyntaxNode tree, out IReadOnlyList<SyntaxError> errors);
        return new Lexed(tree, errors);
    }

    /// <summary>Holds the generated parsers of some grammars, which have their own code for most tokens, against their table files.</summary>
    public static void CheckGeneratedAgree(IEnumerable<(string Grammar, string[] Texts)> cases)
    {
        (string Grammar, string[] Texts)[] all = [.. cases];
        var program = new GeneratedProgram();
        for (int i = 0; i < all.Length; i++) program.AddGrammar(all[i].Grammar, $"G{i}");
        System.Reflection.Assembly assembly = program.Load();
        foreach ((int i, (string grammar, string[] texts)) in all.Index())
        {
            (TableParser loaded, var generated) = (Loaded.From(grammar), new TextParser(assembly, $"G{i}"));
            foreach (string text in texts)
            {
                Lexed expected = By(loaded, text);
                generated.Call("TryParseTree", text, out object[] results);
                string actual = Loaded.Describe((SyntaxNode)results[1], (IReadOnlyList<SyntaxError>)results[2]);
                Assert.True(Loaded.Describe(expected.Tree, expected.Errors) == actual, $"[{text}] gives\n{actual}\nunder\n{grammar}");
                Assert.True(string.Join('\n', expected.Errors) == generated.Errors(text), $"The errors of [{text}] differ under\n{grammar}");
            }
        }
    }

    private static string Show(SyntaxNode token)
    {
        if (token.Text.Length == 0) return token.Kind;
        return token.Kind[0] is '\'' or '"' ? token.Text : $"{token.Kind}:{token.Text}";
    }
}
