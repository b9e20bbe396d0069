using System.Globalization;
using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lr;

public class SplittingTests
{
    // LALR(1) lets %left reduce after "b a" on 'a', which is only right after "a a".
    private const string PrecedenceTrap = "%left 'a' %% s: 'a' x 'a' | 'b' x 'b'; x: 'a' | 'a' 'a';";

    [Fact]
    [Trait("Speed", "Slow")]
    public void Ielr_and_lr1_act_as_the_definition_of_lr1_does()
    {
        int lalrDiffers = 0;
        foreach (int seed in Enumerable.Range(0, 600))
        {
            string text = RandomGrammar.Create(seed).ToText();
            foreach (Algorithm algorithm in new[] { Algorithm.Ielr, Algorithm.Lr1 })
            {
                string difference = Difference(Pipeline.Run(text, algorithm).Table);
                if (difference is not null) Assert.Fail($"{algorithm}, seed {seed}: {difference}\n{text}");
            }

            if (Difference(Pipeline.Run(text, Algorithm.Lalr).Table) is not null) lalrDiffers++;
        }

        // Otherwise the grammars would prove nothing about splitting.
        Assert.InRange(lalrDiffers, 30, 600);
    }

    [Theory]
    [InlineData("%algorithm lalr", "rejected")]
    [InlineData("%algorithm ielr", "[b [a a] b]")]
    [InlineData("%algorithm lr1", "[b [a a] b]")]
    [InlineData("%define lr.type ielr", "[b [a a] b]")]
    [InlineData("%define lr.type canonical-lr", "[b [a a] b]")]
    public void Splitting_keeps_a_sentence_that_precedence_takes_from_lalr(string directive, string parse) =>
        Assert.Equal(parse, Pipeline.Run($"{directive} {PrecedenceTrap}").Table.Parse("b a a b") ?? "rejected");

    [Theory]
    [InlineData("ielr", "Table: IELR(1), 15 states\n    Why: the algorithm ielr was asked for. LALR(1) has 14 states.")]
    [InlineData("lr1", "Table: canonical LR(1), 15 states")]
    public void The_listing_names_the_table(string algorithm, string lines) =>
        Assert.Contains(lines, Pipeline.Run($"%algorithm {algorithm}\n{Textbook.All["lr1_not_lalr"].Text}").ListingText());

    [TheoryWith(Needs.ReferenceData)]
    [Trait("Speed", "Slow")]
    [InlineData("textbook")]
    [InlineData("corpus")]
    public void Figures_are_bisons(string folder)
    {
        string[][] rows = [.. File.ReadLines(Repository.ReferenceData(folder, "expected.tsv")).Select(line => line.Split('\t'))];
        Assert.NotEmpty(rows[1..]);
        foreach (string[] row in rows[1..])
        {
            string text = File.ReadAllText(Repository.ReferenceData(folder, $"{row[0]}.y"));
            Compilation ielr = Pipeline.Run(text, Algorithm.Ielr);
            Assert.Equal(
                (row[0], Figure("ielr_states"), Figure("ielr_sr"), Figure("ielr_rr")),
                (row[0], ielr.States, ielr.ShiftReduce, ielr.ReduceReduce));
            if (Cell("lr1_states") == "-") continue;

            // Bison's 377 comes of its losing lookaheads where a grammar has useless rules. With those deleted, it too has 389.
            int lr1States = row[0] == "mono_xpath" ? 389 : Figure("lr1_states");
            Assert.Equal((row[0], lr1States), (row[0], Pipeline.Run(text, Algorithm.Lr1).States));

            string Cell(string column) => row[Array.IndexOf(rows[0], column)];
            int Figure(string column) => int.Parse(Cell(column), CultureInfo.InvariantCulture);
        }
    }

    [Fact]
    public void Ielr_is_small_where_lr1_is_exponential()
    {
        // Each level may add its own terminal to what can follow, so the last has 2^20 sets of lookaheads.
        int[] levels = [.. Enumerable.Range(0, 20)];
        string rules = string.Concat(levels.Select(i => $"n{i}: 'a' n{i + 1} | 'b' n{i + 1} o{i}; o{i}: %empty | t{i};\n"));
        string text = $"%token {string.Join(' ', levels.Select(i => $"t{i}"))}\n%%\n{rules}n20: 'c';";
        Assert.Equal(Pipeline.Run(text, Algorithm.Lalr).States, Pipeline.Run(text, Algorithm.Ielr).States);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_lr1_class_is_left_out_where_ielr_is_exponential()
    {
        // Whether x or y wins on each terminal depends on one of the 20 letters read.
        int[] levels = [.. Enumerable.Range(0, 20)];
        string rules = string.Concat(levels.Select(i =>
            $"x{i}: 'a' x{i + 1} | 'b' x{i + 1} o{i}; y{i}: 'a' y{i + 1} o{i} | 'b' y{i + 1}; o{i}: %empty | t{i};\n"));
        string text = $"%token {string.Join(' ', levels.Select(i => $"t{i}"))}\n%%\ns: x0 | y0 'z';\n{rules}x20: 'c'; y20: 'c';";

        Assert.Contains("LALR(1)  no\n\n", Pipeline.Run(text).ListingText());
    }

    [Fact]
    public void A_long_rule_needs_no_deep_stack()
    {
        const int Length = 20_000;
        string body = string.Concat(Enumerable.Repeat(" 'c'", Length));
        Compilation result = Pipeline.Run($"%% s: 'a' x 'd' | 'b' x 'e' | 'a' y 'e' | 'b' y 'd'; x:{body}; y:{body};", Algorithm.Ielr);

        Assert.Equal((13 + (2 * Length), 0), (result.States, result.ReduceReduce));
    }

    [Theory]
    [InlineData("lalr_not_slr", "slr", "lalr")]
    [InlineData("lr1_not_lalr", "slr", "ielr")]
    [InlineData("lr1_not_lalr", "lalr", "ielr")]
    [InlineData("g2_24", "slr", "none")]
    [InlineData("two_nullable", "lalr", "none")]
    [InlineData("two_nullable", "ielr", "none")]
    public void The_weakest_cure_is_named(string name, string algorithm, string cure)
    {
        Construction construction = Pipeline.Run($"%algorithm {algorithm}\n{Textbook.All[name].Text}").Construction;
        IEnumerable<string> cures =
            from state in construction.Table.States
            from conflict in state.Conflicts
            select construction.WeakestCure(state, conflict, conflict.HasShift, CancellationToken.None)?.Name() ?? "none";

        Assert.Equal(cure, Assert.Single(cures.Distinct()));
    }

    /// <summary>
    /// Walks the table and the naive automaton side by side, through every pair of states that one stack can lead to. Where the naive
    /// one has no action, a table with merged states may reduce: it cannot go on to shift, as that would be a pair with a difference.
    /// </summary>
    private static string Difference(ParseTable table)
    {
        var naive = new NaiveLr1(table.Grammar);
        bool isCanonical = table.Algorithm == Algorithm.Lr1;
        bool hasConflict = false;
        HashSet<(int Naive, int Ours)> seen = [];
        Stack<(int Naive, int Ours)> pending = new([(0, 0)]);
        while (pending.TryPop(out var pair))
        {
            ParseState state = table.States[pair.Ours];
            if (!seen.Add(pair) || state.IsAccepting) continue;
            var row = table.Row(state);
            foreach (Symbol terminal in table.Grammar.Terminals)
            {
                (ActionKind? kind, int rule, bool isConflict) = naive.Action(pair.Naive, terminal);
                (ActionKind ours, int operand) = row[terminal.Index];
                hasConflict |= isConflict;
                bool agrees = kind is null
                    ? ours == ActionKind.Error || (ours == ActionKind.Reduce && !isCanonical)
                    : ours == kind && (kind != ActionKind.Reduce || operand == rule);
                if (!agrees) return $"state {state.Index} on {terminal.Name} has {ours} {operand}, not {kind} {rule}";
                if (kind == ActionKind.Shift) pending.Push((naive.Move(pair.Naive, terminal), operand));
            }

            foreach (Symbol symbol in naive.Gotos(pair.Naive))
            {
                pending.Push((naive.Move(pair.Naive, symbol), state.Gotos.Single(step => step.Symbol == symbol.Index).Target));
            }
        }

        if (isCanonical && seen.Count != table.States.Length) return $"{table.States.Length} states, not {seen.Count}";
        if (table.ShiftReduceCount + table.ReduceReduceCount == 0) return hasConflict ? "a conflict is missing" : null;

        // A merged state keeps the conflicts of canonical states that precedence cuts off, as it does in Bison.
        return hasConflict || (!isCanonical && table.ResolvedByPrecedence > 0) ? null : "a conflict is invented";
    }
}
