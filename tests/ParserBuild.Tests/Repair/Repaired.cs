using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Repair;

/// <summary>What a parser with repair has made of a text.</summary>
internal sealed record Repaired(string Text, SyntaxNode Tree, IReadOnlyList<SyntaxError> Errors)
{
    public static string LuaGrammar { get; } = File.ReadAllText(Path.Combine(Repository.Root, "samples", "Lua", "Lua.y"));

    public static TableParser Lua { get; } = Loaded.From(LuaGrammar);

    public static TableParser Json { get; } =
        Loaded.From(File.ReadAllText(Path.Combine(Repository.Root, "samples", "Json", "Json.y"))).UseRepair();

    public string Messages => string.Join('\n', Errors);

    /// <summary>The text after the edits of all its errors.</summary>
    public string Fixed
    {
        get
        {
            var result = new System.Text.StringBuilder();
            int copied = 0;
            foreach (TextEdit edit in Errors.SelectMany(error => error.Edits))
            {
                result.Append(Text.AsSpan(copied, edit.Span.Start - copied)).Append(edit.NewText);
                copied = edit.Span.End;
            }

            return result.Append(Text.AsSpan(copied)).ToString();
        }
    }

    public static Repaired By(TableParser parser, string text)
    {
        bool isValid = parser.TryParseTree(text, out SyntaxNode tree, out IReadOnlyList<SyntaxError> errors);
        Assert.True(tree is not null && isValid == (errors.Count == 0), $"There is no tree for [{text}]");
        return new Repaired(text, tree, errors);
    }

    /// <summary>The kinds of the tokens, with the missing ones and without the deleted ones.</summary>
    public static List<string> KindsOf(SyntaxNode tree) =>
        [.. tree.DescendantsAndSelf().Where(node => node is { IsToken: true, IsError: false, Parent.IsError: false }).Select(node => node.Kind)];

    /// <summary>Checks that the tree is lossless, and that the edits give a valid text with just its tokens.</summary>
    public Repaired Check(TableParser parser)
    {
        TreeLaws.Check(Tree, Text, Text);
        Repaired again = By(parser, Fixed);
        Assert.True(again.Errors.Count == 0, $"[{Text}] became [{Fixed}]: {again.Messages}");
        Assert.True(KindsOf(Tree).SequenceEqual(KindsOf(again.Tree)), $"[{Text}] became [{Fixed}], and its tree is {Tree}");
        return this;
    }
}
