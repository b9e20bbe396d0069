using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>
/// The nonterminals that exclusions bear on. <c>E # F</c> can remove a reduction only to a symbol that nothing but E uses,
/// so what is generated below E must not be shared with the rest of the grammar.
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

        IEnumerable<string> NamesIn(string left) => rules[left].SelectMany(rule => rule.Alternatives).SelectMany(alternative => alternative.Words()).Select(word => word.Text);
    }

    public bool IsExcluded(SymbolDraft symbol) => _excluded.Contains(symbol.Name);

    /// <summary>Whether it is the left side of an exclusion, or part of one.</summary>
    public bool IsBelowLeftSide(SymbolDraft symbol) => _belowLeftSides.Contains(symbol.Name);
}
