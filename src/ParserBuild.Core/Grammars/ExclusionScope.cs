using ParserBuild.Core.Syntax;

namespace ParserBuild.Core.Grammars;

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
        _belowLeftSides = [.. written.Exclusions.Select(exclusion => exclusion.Left.Text)];
        if (_belowLeftSides.Count == 0) return;

        ILookup<string, WrittenRule> rules = written.AllRules.ToLookup(rule => rule.Left.Text);
        for (Stack<string> pending = new(_belowLeftSides); pending.Count > 0;)
        {
            IEnumerable<Token> words = rules[pending.Pop()].SelectMany(rule => rule.Alternatives).SelectMany(alternative => alternative.Words());
            foreach (Token word in words.Where(word => _belowLeftSides.Add(word.Text))) pending.Push(word.Text);
        }
    }

    public bool IsExcluded(SymbolDraft symbol) => _excluded.Contains(symbol.Name);

    /// <summary>Whether it is the left side of an exclusion, or part of one.</summary>
    public bool IsBelowLeftSide(SymbolDraft symbol) => _belowLeftSides.Contains(symbol.Name);
}
