using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>
/// Finds the commonest mistake in a scannerless grammar: white space that may be empty, beside more of the same.
/// Its text could then belong to either, so the shape proves an ambiguity.
/// </summary>
internal sealed class DoubledSymbols(SymbolRelations relations)
{
    private const int MaxTried = 4;

    private readonly Grammar _grammar = relations.Grammar;
    private readonly Dictionary<Symbol, Rule?> _doubledIn = [];

    /// <summary>Returns a diagnosis if a rule of the conflict can end such a symbol, and otherwise null.</summary>
    public Diagnosis? Diagnose(Conflict conflict)
    {
        IEnumerable<int> ended = conflict.Rules.SelectMany(rule => relations.EndedBy(rule.Left)).Distinct();
        IEnumerable<Symbol> suspects = ended.Select(index => _grammar.Symbols[index]).Where(IsSuspect);
        foreach (Symbol symbol in suspects.OrderBy(symbol => relations.First(symbol).Count).Take(MaxTried))
        {
            if (RuleThatDoubles(symbol) is not { } rule) continue;
            return new Diagnosis(
                CauseKind.Ambiguity,
                $"the grammar is ambiguous, as {symbol} can be empty, "
                    + $"and can stand right beside another {symbol} in {Wording.Cite(rule, _grammar)}",
                "Keep one of the two. White space belongs after each token, and once at the start of the input."
                    + LossWording.MayReject);
        }

        return null;
    }

    /// <summary>Whether the user wrote the symbol, it may be empty or not, and no restriction says where it ends.</summary>
    private bool IsSuspect(Symbol symbol) =>
        symbol is { IsGenerated: false, IsMidRule: false }
        && relations.IsNullable(symbol)
        && relations.Visible.Contains(symbol.Index)
        && !_grammar.Restrictions.Any(restriction => restriction.Left.Contains(symbol));

    private Rule? RuleThatDoubles(Symbol symbol)
    {
        if (_doubledIn.TryGetValue(symbol, out Rule? known)) return known;
        Rule? found = Array.Find(_grammar.Rules, rule => !rule.IsExclusion && Doubles(rule, symbol));
        _doubledIn.Add(symbol, found);
        return found;
    }

    /// <summary>Whether a part of the rule can end in the symbol, and the next part can begin with it.</summary>
    private bool Doubles(Rule rule, Symbol symbol)
    {
        bool mayHaveEnded = false;
        foreach (Symbol part in rule.Right)
        {
            if (mayHaveEnded && relations.First(part).Contains(symbol.Index)) return true;
            bool staysEnded = mayHaveEnded && relations.IsNullable(part);
            mayHaveEnded = staysEnded || relations.EndedBy(symbol).Contains(part.Index);
        }

        return false;
    }
}
