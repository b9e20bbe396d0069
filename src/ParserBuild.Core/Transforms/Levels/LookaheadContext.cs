using static System.FormattableString;

namespace ParserBuild.Core.Transforms.Levels;

/// <summary>The moves that an LR parser could make at one point of a production, by lookahead.</summary>
/// <param name="Decisions">
/// By terminal, the decision of the rules that are complete there, unless it is to shift.
/// </param>
/// <param name="Shifts">The terminals that could be read there.</param>
/// <param name="PrecedenceLevel">The highest precedence of the complete rules. It serves only to name a level.</param>
internal sealed record LookaheadContext(
    SortedDictionary<int, Decision> Decisions, SortedSet<int> Shifts, int PrecedenceLevel) : IOperandContext
{
    public static LookaheadContext None => new([], [], 0);

    public string Key => string.Join(" ", Decisions.Keys.Union(Shifts).Select(KeyFor));

    public Decision this[int terminal] => Decisions.TryGetValue(terminal, out Decision found) ? found : Decision.Shift;

    private string KeyFor(int terminal) => Invariant($"{terminal}{this[terminal]}{Shifts.Contains(terminal)}");
}
