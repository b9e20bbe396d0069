using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms.Levels;

/// <summary>
/// What an LR parser does when a rule is complete and a terminal could also be shifted. When several rules are
/// complete, the greatest of their decisions holds.
/// </summary>
internal enum Decision
{
    /// <summary>The rule is not reduced.</summary>
    Shift,

    /// <summary>Precedence does not apply, so the conflict remains.</summary>
    Unresolved,
    Reduce,

    /// <summary><c>%nonassoc</c> makes the terminal a syntax error.</summary>
    Error,
}

/// <summary>What precedence decides for each rule and terminal, whatever the state of the parser.</summary>
internal sealed class PrecedenceDecisions(TerminalSet terminals)
{
    private readonly Dictionary<(Rule Rule, int Terminal), Decision> _decisions = [];

    /// <summary>The terminals on which precedence decides anything.</summary>
    public TerminalSet Terminals => terminals;

    public Decision this[Rule rule, int terminal] =>
        _decisions.TryGetValue((rule, terminal), out Decision decision) ? decision : Decision.Shift;

    /// <summary>
    /// Records the decision of one state. Returns false if it contradicts that of another. A conflict that remains in
    /// only some states is no contradiction: it counts as remaining in all.
    /// </summary>
    public bool TryAdd(Rule rule, int terminal, Decision decision)
    {
        if (_decisions.TryGetValue((rule, terminal), out Decision earlier) && earlier != decision)
        {
            if (earlier > Decision.Unresolved || decision > Decision.Unresolved) return false;
            decision = Decision.Unresolved;
        }

        _decisions[(rule, terminal)] = decision;
        return true;
    }
}
