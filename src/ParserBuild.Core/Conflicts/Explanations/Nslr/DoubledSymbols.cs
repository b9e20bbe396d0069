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

    /// <summary>Null unless a rule of the conflict can end such a symbol.</summary>
    public Diagnosis? Diagnose(Conflict conflict)
    {
        IEnumerable<Symbol> suspects = conflict.Rules.SelectMany(rule => relations.EndedBy(rule.Left)).Distinct().Select(index => _grammar.Symbols[index])
            .Where(IsSuspect).OrderBy(symbol => relations.First(symbol).Count).Take(MaxTried);
        foreach (Symbol symbol in suspects)
        {
            if (!_doubledIn.TryGetValue(symbol, out Rule? rule)) _doubledIn[symbol] = rule = Array.Find(_grammar.Rules, found => !found.IsExclusion && Doubles(found, symbol));
            if (rule is null) continue;
            return new Diagnosis(
                CauseKind.Ambiguity,
                $"the grammar is ambiguous, as {symbol} can be empty, and can stand right beside another {symbol} in {Wording.Cite(rule, _grammar)}",
                "Keep one of the two. White space belongs after each token, and once at the start of the input." + LossWording.MayReject);
        }

        return null;
    }

    private bool IsSuspect(Symbol symbol) =>
        symbol is { IsGenerated: false, IsMidRule: false } && relations.IsNullable(symbol) && relations.Visible.Contains(symbol.Index)
        && !_grammar.Restrictions.Any(restriction => restriction.Left.Contains(symbol));

    private bool Doubles(Rule rule, Symbol symbol)
    {
        bool mayHaveEnded = false;
        foreach (Symbol part in rule.Right)
        {
            if (mayHaveEnded && relations.First(part).Contains(symbol.Index)) return true;
            mayHaveEnded = relations.EndedBy(symbol).Contains(part.Index) || (mayHaveEnded && relations.IsNullable(part));
        }

        return false;
    }
}
