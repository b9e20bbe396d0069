using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Algorithms.Lr.Decisions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations.Ll;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>
/// A grammar's conflicts of each kind, as <c>check</c> counts them. A table that cannot be built adds no counts.
/// </summary>
internal sealed class ConflictCounts
{
    private readonly List<Entry> _entries = [];

    /// <param name="includesLl">Whether to count under <c>ll1</c> as well as <c>lalr</c>.</param>
    public ConflictCounts(Grammar grammar, bool includesLl, CancellationToken cancel)
    {
        var ignored = new DiagnosticBag(grammar.File);
        if (includesLl && LlBuilder.Build(grammar, ignored, cancel) is { } ll)
        {
            var conflicts = new LlConflicts(ll, new GrammarSets(grammar, cancel), findsExamples: false, cancel);
            foreach (ConflictKind kind in conflicts.Kinds)
            {
                int count = conflicts.All.Sum(placed => kind.CountIn(placed.Conflict));
                _entries.Add(new Entry(Algorithm.Ll1, kind, count));
            }
        }

        if (LalrTable.Build(grammar, ignored, cancel) is not { } lalr) return;
        _entries.Add(new Entry(Algorithm.Lalr, ConflictKind.ShiftReduce, lalr.ShiftReduceCount));
        _entries.Add(new Entry(Algorithm.Lalr, ConflictKind.ReduceReduce, lalr.ReduceReduceCount));
    }

    public int Total => _entries.Sum(entry => entry.Count);

    public int this[ConflictKind kind] => _entries.Find(entry => entry.Kind == kind).Count;

    /// <summary>Whether this has more conflicts of some kind that both have counted.</summary>
    /// <param name="under">The only algorithm to compare; null for all.</param>
    public bool Exceeds(ConflictCounts other, Algorithm? under = null) =>
        other._entries.Exists(entry => (under is null || entry.Algorithm == under) && this[entry.Kind] > entry.Count);

    /// <summary>Such as "2 FIRST/FIRST conflicts under ll1, and 1 shift/reduce conflict under lalr".</summary>
    public override string ToString()
    {
        if (Total == 0) return "none";
        IEnumerable<string> byAlgorithm =
            from entry in _entries
            where entry.Count > 0
            group entry.Kind.Quantity(entry.Count) by entry.Algorithm into quantities
            select $"{string.Join(" and ", quantities)} under {quantities.Key.Name()}";
        return string.Join(", and ", byAlgorithm);
    }

    private readonly record struct Entry(Algorithm Algorithm, ConflictKind Kind, int Count);
}
