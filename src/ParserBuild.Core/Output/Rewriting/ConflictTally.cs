using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations.Ll;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>A grammar's conflicts of each kind, as <c>check</c> counts them. A table that is refused is left out.</summary>
internal sealed class ConflictTally
{
    private readonly List<(Algorithm Algorithm, ConflictKind Kind, int Count)> _counts = [];

    /// <param name="isLl">Whether to count under <c>ll1</c> as well as <c>lalr</c>.</param>
    public ConflictTally(Grammar grammar, bool isLl, CancellationToken cancel)
    {
        var ignored = new DiagnosticBag(grammar.File);
        if (isLl && LlBuilder.Build(grammar, ignored, cancel) is { } rows)
        {
            var conflicts = new LlConflicts(rows, new GrammarSets(grammar, cancel), findsExamples: false, cancel);
            _counts.AddRange(conflicts.Kinds.Select(kind => (Algorithm.Ll1, kind, conflicts.All.Sum(placed => kind.CountIn(placed.Conflict)))));
        }

        if (Rulings.LalrTable(grammar, ignored, cancel) is not { } table) return;
        _counts.Add((Algorithm.Lalr, ConflictKind.ShiftReduce, table.ShiftReduceCount));
        _counts.Add((Algorithm.Lalr, ConflictKind.ReduceReduce, table.ReduceReduceCount));
    }

    public int Total => _counts.Sum(found => found.Count);

    public int this[ConflictKind kind] => _counts.Find(found => found.Kind == kind).Count;

    /// <summary>Whether it has more of some kind that both have counted, under one algorithm or any.</summary>
    public bool Exceeds(ConflictTally other, Algorithm? under = null) =>
        other._counts.Exists(found => found.Algorithm == (under ?? found.Algorithm) && this[found.Kind] > found.Count);

    /// <summary>Such as "2 FIRST/FIRST conflicts under ll1, and 1 shift/reduce conflict under lalr".</summary>
    public override string ToString() => Total == 0 ? "none" : string.Join(
        ", and ",
        from found in _counts
        where found.Count > 0
        group found.Kind.Quantity(found.Count) by found.Algorithm into table
        select $"{string.Join(" and ", table)} under {table.Key.Name()}");
}
