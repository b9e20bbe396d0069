using ParserBuild.Core;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;
using ParserBuild.Tests.Trees;
using static ParserBuild.Fuzz.Targets.TableFileTarget;

namespace ParserBuild.Tests.TableFiles;

public class TableFileTests
{
    // One terminal beyond the built-in three, a; one nonterminal, s.
    private static readonly byte[] Symbols = Section("SYMS", [4, .. new byte[12], 1, (byte)'a', 1, (byte)'a', 0, 0, 1, 1, (byte)'s', 0]);

    private static readonly byte[] Sample = Pipeline.Run(SyntaxNodeTests.Statements).ToTableFile(CancellationToken.None);

    [Fact]
    public void The_bytes_depend_on_the_grammar_alone_and_end_with_the_checksum_of_gzip()
    {
        var moved = Pipeline.Run($"// moved\n{SyntaxNodeTests.Statements}", new GeneratorOptions { ClassName = "Other" });
        Assert.Equal(Sample, moved.ToTableFile(CancellationToken.None));
        Assert.Equal(Sample, Mend([.. Sample]));
    }

    [Fact]
    public void A_file_written_from_the_manual_loads() =>
        Assert.Equal("(s a)", TableParser.Load(ByHand(rule: [3])).ParseTree(Loaded.Tokens(["a"])).ToString());

    [Fact]
    public void A_rule_longer_than_the_stack_is_refused() =>
        Assert.Contains("pops more than the stack holds", Refusal(ByHand(rule: [3, 3])));

    [Fact]
    public void A_goto_that_reduces_to_itself_is_refused() => Assert.Contains("without end", Refusal(ByHand(rule: [3], onStartSymbol: 3)));

    [Fact]
    public void Every_cut_and_every_changed_byte_is_refused()
    {
        for (int i = 1; i < Sample.Length; i++)
        {
            Assert.Contains("cut short", Refusal(Sample[..i]));
            Refusal([.. Sample[..i], (byte)(Sample[i] ^ (1 << (i % 8))), .. Sample[(i + 1)..]]);
        }
    }

    [Fact]
    public void What_is_foreign_or_newer_is_named_so()
    {
        Assert.Equal("This is not a ParserBuild table file.", Refusal([]));
        Assert.Equal("This is not a ParserBuild table file.", Refusal("%%\ns : 'a' ;"u8.ToArray()));
        Assert.Contains("newer ParserBuild: it has format version 2", Refusal([.. Sample[..8], 2, .. Sample[9..]]));
        Assert.Contains("newer ParserBuild: it is for engine 99", Refusal(Mend([.. Sample[..10], 99, .. Sample[11..]])));
        Assert.Contains("newer ParserBuild: it has a section MORE", Refusal(Mend([.. Sample[..^4], .. Section("MORE", [1]), 0, 0, 0, 0])));
        Assert.True(TableParser.Load(Mend([.. Sample[..^4], .. Section("note", [1]), 0, 0, 0, 0])).HasLexer);
    }

    [Fact]
    public void An_LR_table_accepts_only_with_one_symbol_on_the_stack()
    {
        TableParser parser = TableParser.Load(ByHand(rule: [3], accepting: 1));

        Assert.False(parser.TryParseTree(Loaded.Tokens([]), out _, out _));
        Assert.False(parser.UseRepair().TryParseTree(Loaded.Tokens([]), out _, out _));
    }

    // Rules 1 and 2 are s: a and s: s, of which the second has no node. State 2 reduces it and is entered again.
    [Fact]
    [Trait("Speed", "Slow")]
    public void An_NSLR_table_that_reduces_for_ever_without_a_node_gives_an_error()
    {
        byte[] header = [.. Sample[..10], 2, .. Sample[11..16]];
        byte[] symbols = Section("SYMS", [4, .. new byte[12], 1, (byte)'a', 1, (byte)'a', 0, 0, 2, 0, 0, 1, (byte)'s', 0]);
        byte[] rules = Section("RULE", [3, 0, 1, 5, 1, 1, 3, 1, 1, 5]);
        byte[] table = Section("NSLR", [0, 3, 3, 2, 3, 1, 3, 4, 1, 0, 6, 1, 0, 7, 0, 0, 1, 0, 2, 0]);
        byte[] file = Mend([.. header, .. symbols, .. rules, .. table, .. Section("PASS", [1, 2]), 0, 0, 0, 0]);

        Assert.False(TableParser.Load(file).TryParseTree(Loaded.Tokens(["a"]), out _, out IReadOnlyList<SyntaxError> errors));
        Assert.Contains("too large", errors[0].Message);
    }

    [Fact]
    public void An_LL_file_written_from_the_manual_loads() =>
        Assert.Equal("(s a)", TableParser.Load(LlByHand([3, 6])).ParseTree(Loaded.Tokens(["a"])).ToString());

    [Theory]
    [InlineData(new byte[] { 6, 3 }, "takes more values than the stack holds")]
    [InlineData(new byte[] { 3, 3, 6 }, "leaves the wrong number of values")]
    public void An_LL_production_that_misuses_the_stack_is_refused(byte[] steps, string fault) =>
        Assert.Contains(fault, Refusal(LlByHand(steps)));

    [Theory]
    [InlineData(new byte[] { 4 })]
    [InlineData(new byte[] { 4, 6 })]
    public void An_LL_table_with_left_recursion_gives_an_error(byte[] steps)
    {
        TableParser parser = TableParser.Load(LlByHand(steps));
        parser.MaxDepth = 1000;
        Assert.False(parser.TryParseTree(Loaded.Tokens(["a"]), out _, out _));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("%algorithm ll1\n" + SyntaxNodeTests.Statements, "let ! x = (1 + 2) + let; y = 2;", "x = = ; ? ) ; y = (1 (*")]
    [InlineData(SyntaxNodeTests.Statements, "let ! x = (1 + \"é𝒳\") + let; (* (* *) *) y = 2;", "x = = ; ? ) ; y = (1 (*")]
    [InlineData("%define parse.recovery repair\n" + SyntaxNodeTests.Statements, "let ! x = (1 + \"é\"); y = 2;", "x = = ; ? ) ; y = (1 (*")]
    [InlineData(Nslr.TokenParserTests.Declarations, "(a, is is b)", "(a, b : :")]
    [InlineData(
        "%scannerless\n%%\ns : a c 'a' | b d 'b' | '(' s ')' ;\na : 'x' ;\nb : 'x' ;\nc : 'y' ;\nd : 'y' | d 'z' ;",
        "((xyb))", "(xyza")]
    public void A_changed_file_with_a_mended_checksum_is_refused_or_parses_to_an_end(string grammar, string valid, string invalid)
    {
        byte[] sample = Pipeline.Run(grammar).ToTableFile(CancellationToken.None);
        string[] inputs = ["", valid, invalid];
        var random = new Random(3);
        int loaded = 0;
        for (int i = 0; i < 2000; i++)
        {
            byte[] file = [.. sample];
            for (int changes = random.Next(1, 4); changes > 0; changes--) Change(file.AsSpan(random.Next(16, file.Length - 8)), random);
            Mend(file);

            TableParser parser = null;
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception fault = Record.Exception(() => parser = TableParser.Load(file));
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
            Assert.True(fault is null or InvalidDataException, $"Change {i}: {fault}");
            if (parser is not { HasLexer: true }) continue;

            loaded++;
            bool repairs = grammar.Contains("parse.recovery", StringComparison.Ordinal);
            foreach (string input in inputs)
            {
                if (repairs) Assert.InRange(parser.Complete(input, input.Length / 2).Span.End, 0, input.Length);
                bool succeeded = parser.TryParseTree(input, out SyntaxNode tree, out IReadOnlyList<SyntaxError> errors);
                Assert.True(succeeded ? tree is not null : errors.Count > 0);
                Assert.InRange(tree?.Span.End ?? 0, 0, input.Length);
            }
        }

        Assert.InRange(loaded, 200, 1800);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("items 'x'")]
    [InlineData("'x' items")]
    public void A_million_items_take_the_place_of_a_hidden_list_whichever_way_it_leans(string longer)
    {
        byte[] file = Pipeline.Run($"%skip / /\n%%\ns : '[' items ']' ;\nitems : %empty | {longer} ;").ToTableFile(CancellationToken.None);
        file[file.AsSpan().IndexOf("items"u8) + "items".Length] = 1;

        SyntaxNode tree = TableParser.Load(Mend(file)).ParseTree($"[{new string('x', 1_000_000)}]");

        Assert.True(tree.Children.Select(child => child.Span.Start).SequenceEqual(Enumerable.Range(0, 1_000_002)));
    }

    [FactWith(Needs.ReferenceData)]
    public void PostgreSQL_is_small_and_parses()
    {
        string grammar = File.ReadAllText(Repository.ReferenceData("corpus", "postgresql.y"));
        byte[] file = Pipeline.Run(grammar).ToTableFile(CancellationToken.None);

        SyntaxNode tree = TableParser.Load(file).ParseTree(Loaded.Tokens("SELECT ICONST + ICONST * ICONST".Split(' ')));

        Assert.InRange(file.Length, 0, 600_000);
        Assert.Contains("(a_expr ICONST '+' (a_expr ICONST '*' ICONST))", tree.ToReduced().ToString());
    }

    private static void Change(Span<byte> place, Random random)
    {
        switch (random.Next(10))
        {
            case 0: new byte[] { 0xFF, 0xFF, 0xFF, 0xFF, 0x07 }.CopyTo(place); break;
            case 1: place[0] = (byte)random.Next(256); break;
            case < 6: place[0] = (byte)random.Next(48); break;
            default: place[0] += (byte)random.Next(-2, 3); break;
        }
    }

    /// <summary>Three states and one rule. State 1 shifts a and reduces at once, and state 2 accepts.</summary>
    private static byte[] ByHand(byte[] rule, byte onStartSymbol = 2, byte accepting = 2)
    {
        byte[] actions = [2, 0, 1, 3, 3, 0, 0, 1, 0, 0, 0];
        byte[] gotos = [2, 0, 1, 0, onStartSymbol, 0, 0, 1, 0, 0, 0];
        byte[] rules = [.. Section("RULE", [1, 0, (byte)rule.Length, .. rule])];
        byte[] moves = [.. Section("LRTB", [3, 1, 3, accepting, 0, .. actions, .. gotos])];
        return Mend([.. Sample[..16], .. Symbols, .. rules, .. moves, 0, 0, 0, 0]);
    }

    /// <summary>One production, taken whatever the token. Step 3 is a, 4 is s, 5 ends a production, and 6 reduces <c>s: a</c>.</summary>
    private static byte[] LlByHand(byte[] steps)
    {
        byte[] table = [0, 1, 1, (byte)'s', 0, 1, (byte)(steps.Length + 5), 5, 4, 0, 5, .. steps, 5, 1, 0, 0, 4];
        byte[] header = [.. Sample[..10], 3, .. Sample[11..16]];
        return Mend([.. header, .. Symbols, .. Section("RULE", [2, 0, 0, 0, 1, 3]), .. Section("LLTB", table), 0, 0, 0, 0]);
    }

    private static byte[] Section(string tag, byte[] content) => [.. tag.Select(c => (byte)c), (byte)content.Length, 0, 0, 0, .. content];

    private static string Refusal(byte[] file) => Assert.Throws<InvalidDataException>(() => TableParser.Load(file)).Message;
}
