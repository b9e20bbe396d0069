using ParserBuild.Core;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Compiled;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Trees;

/// <summary>What must hold of any tree, a recovered one too.</summary>
public class LosslessTests
{
    private static readonly TableParser Words = Loaded.From("""
        %token WORD /[a-z]+/
        %skip /\s+/ /#[^\n]*/
        %skip "/*" %push COMMENT
        %mode COMMENT { %skip "/*" %push COMMENT
                        %skip "*/" %pop
                        %skip /(?s:.)/ }
        %%
        file : item* ;
        item : WORD | '(' gap item* ')' ;
        gap  : %empty ;
        """);

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("lalr")]
    [InlineData("ll1")]
    [InlineData("nslr")]
    public void The_trees_of_random_grammars_hold_all_their_input(string algorithm)
    {
        var options = new GeneratorOptions { Algorithm = AlgorithmNames.Parse(algorithm), Approve = true, SearchSteps = 0 };
        int recovered = 0;
        foreach (int seed in Seeds.Take(100))
        {
            var language = new RandomLanguage(RandomGrammar.Create(seed), seed);
            Compilation compilation = Generator.Run(new SourceFile("Test.y", language.Text), options, CancellationToken.None);
            if (!compilation.Succeeded) continue;

            TableParser parser = compilation.Load();
            parser.MaxDepth = 300;
            foreach (string text in language.Inputs(new Random(seed)).Take(30))
            {
                bool isClean = parser.TryParseTree(text, out SyntaxNode tree, out _);
                if (tree is not null) TreeLaws.Check(tree, text, $"[{text}]\n{language.Text}");
                recovered += tree is null || isClean ? 0 : 1;
            }
        }

        Assert.InRange(recovered, 50, int.MaxValue);
    }

    [Fact]
    public void Comments_are_listed_with_their_places()
    {
        const string Text = "\uFEFF# first\n a /* one /* two */ */ ( b # inner\r\n ) /**//**/ # last";
        SyntaxNode tree = Words.ParseTree(Text);

        TreeLaws.Check(tree, Text, Text);
        Assert.Equal(
            ["1: # first", "2: /* one /* two */ */", "2: # inner", "3: /**/", "3: /**/", "3: # last"],
            tree.Comments().Select(comment => $"{comment.Span.Line}: {Text[comment.Span.Start..comment.Span.End]}"));
        Assert.Equal(["/* one /* two */ */", "# inner"], tree.Children[1].Comments().Select(comment => comment.Text));
    }

    [Fact]
    public void A_text_without_tokens_is_all_trivia()
    {
        SyntaxNode tree = Words.ParseTree(" # nothing ");
        Assert.Equal((" # nothing ", "# nothing", null), (tree.TrailingTrivia, tree.Comments().Single().Text, tree.NodeAt(3)));
    }

    [Fact]
    public void A_walk_allocates_nothing()
    {
        SyntaxNode tree = Words.ParseTree(string.Concat(Enumerable.Repeat("(a (b) ()) c ", 5000)));
        long Length()
        {
            long sum = 0;
            foreach (NodeRef node in tree.Walk()) sum += node.IsToken ? node.Text.Length : node.Kind.Length - "item".Length;
            return sum;
        }

        Length();
        long before = GC.GetAllocatedBytesForCurrentThread();
        long length = Length();
        Assert.Equal((0, 5000 * (9 - 3)), (GC.GetAllocatedBytesForCurrentThread() - before, length));
    }

    [Fact]
    public void Threads_that_ask_at_once_get_the_same_objects()
    {
        for (int round = 0; round < 20; round++)
        {
            SyntaxNode tree = Words.ParseTree(string.Concat(Enumerable.Repeat("(a (b) ()) c ", 300)));
            using var start = new Barrier(3);
            var seen = new SyntaxNode[3][];
            Thread[] threads = [.. Enumerable.Range(0, 3).Select(i => new Thread(() =>
            {
                start.SignalAndWait();
                seen[i] = [.. tree.DescendantsAndSelf()];
            }))];
            foreach (Thread thread in threads) thread.Start();
            foreach (Thread thread in threads) thread.Join();
            Assert.All(seen, nodes => Assert.True(nodes.SequenceEqual(seen[0], ReferenceEqualityComparer.Instance)));
        }
    }

    [Fact]
    public void An_editor_changes_only_what_it_is_asked_to()
    {
        SyntaxNode tree = Words.ParseTree(" a /* 1 */ ( b c ) # 2\n d ");
        IReadOnlyList<SyntaxNode> items = tree.Children;
        var editor = new SyntaxEditor(tree);

        editor.InsertAfter(items[2], "!");
        editor.Replace(items[2], "D");
        editor.InsertBefore(items[2], "<");
        editor.Remove(items[1].Children[2]);
        editor.Replace(items[1].Children[1], "gap");
        editor.InsertBefore(items[0], "1");
        editor.InsertBefore(items[0], "2");

        Assert.Equal(" 12a /* 1 */ (gap  c ) # 2\n <D! ", editor.ToString());
    }

    [Fact]
    public void Edits_that_overlap_are_refused_in_either_order_and_change_nothing()
    {
        SyntaxNode tree = Words.ParseTree("(a b) c");
        (SyntaxNode outer, SyntaxNode inner) = (tree.Children[0], tree.NodeAt(1));
        (Action<SyntaxEditor> Edit, string Result) whole = (editor => editor.Replace(outer, "x"), "x c");
        (Action<SyntaxEditor> Edit, string Result)[] others =
            [whole, (editor => editor.Remove(inner), "( b) c"), (editor => editor.InsertAfter(inner, "y"), "(ay b) c")];

        foreach (var (first, second) in others.SelectMany(other => new[] { (whole, other), (other, whole) }))
        {
            var editor = new SyntaxEditor(tree);
            first.Edit(editor);
            Assert.Throws<InvalidOperationException>(() => second.Edit(editor));
            Assert.Equal(first.Result, editor.ToString());
        }

        Assert.Throws<ArgumentException>(() => new SyntaxEditor(Words.ParseTree("(a b) c")).Remove(inner));
    }
}
