using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>
/// Knows which nonterminals take part in exclusions. <c>E # F</c> works by removing reductions to the symbols below E,
/// which is sound only if nothing else uses them. So the symbols that are generated for the rules below E must not be
/// shared with the rest of the grammar.
/// </summary>
internal sealed class ExclusionScope
{
    private readonly HashSet<string> _excluded;
    private readonly HashSet<string> _belowLeftSides;

    public ExclusionScope(WrittenGrammar written)
    {
        _excluded = [.. written.Exclusions.SelectMany(exclusion => exclusion.Excluded).Select(name => name.Text)];
        ILookup<string, WrittenRule> rules = written.AllRules.ToLookup(rule => rule.Left.Text);
        _belowLeftSides = [.. Reachable.From(written.Exclusions.Select(exclusion => exclusion.Left.Text), NamesIn)];

        IEnumerable<string> NamesIn(string left) => rules[left].SelectMany(rule => rule.Words()).Select(word => word.Text);
    }

    public bool IsExcluded(SymbolDraft symbol) => _excluded.Contains(symbol.Name);

    /// <summary>Whether it is the left side of an exclusion, or can be reached from one.</summary>
    public bool IsBelowLeftSide(SymbolDraft symbol) => _belowLeftSides.Contains(symbol.Name);
}
