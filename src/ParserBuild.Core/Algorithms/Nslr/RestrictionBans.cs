using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>For each symbol, the symbols that adjacency restrictions forbid directly after it.</summary>
internal sealed class RestrictionBans
{
    private readonly SymbolRelations _relations;
    private readonly StepBudget _budget;
    private readonly SymbolSet[] _declared;
    private readonly SymbolSet[] _effective;

    public RestrictionBans(SymbolRelations relations, StepBudget budget)
    {
        _relations = relations;
        _budget = budget;
        _declared = relations.NewSets();
        foreach (Restriction restriction in relations.Grammar.Restrictions)
        {
            SymbolSet right = [.. restriction.Right.Select(symbol => symbol.Index)];
            foreach (Symbol symbol in restriction.Left) _declared[symbol.Index].UnionWith(right);
        }

        _effective = SoapConventions.WidensBans(relations.Grammar) ? WidenAll() : _declared;
    }

    /// <summary>The symbols that the restrictions name.</summary>
    public SymbolSet Declared(int symbol) => _declared[symbol];

    /// <summary>The declared bans and the bans that they imply. The follow sets leave all of these out.</summary>
    public SymbolSet Effective(int symbol) => _effective[symbol];

    // All keywords usually have the same bans, so each distinct set is widened once.
    private SymbolSet[] WidenAll()
    {
        Dictionary<SymbolSet, SymbolSet> widened = new(BitSetComparer.Instance);
        return Array.ConvertAll(_declared, banned =>
        {
            if (banned.IsEmpty) return banned;
            if (!widened.ContainsKey(banned)) widened.Add(banned, Widen(banned));
            return widened[banned];
        });
    }

    /// <summary>
    /// Adds the nonterminals whose every text begins with a banned symbol. So <c>name -/- /[a-z]/</c> also bans a
    /// second name.
    /// </summary>
    private SymbolSet Widen(SymbolSet banned)
    {
        SymbolSet free = FindFree(banned);
        SymbolSet widened = banned.Copy();
        foreach (Symbol symbol in _relations.Grammar.Nonterminals)
        {
            if (!free.Contains(symbol.Index) && !_relations.IsNullable(symbol)) widened.Add(symbol.Index);
        }

        return widened;
    }

    /// <summary>The symbols that have a text which begins with no banned symbol.</summary>
    private SymbolSet FindFree(SymbolSet banned)
    {
        Rule[] rules = _relations.Grammar.Rules;
        SymbolSet free = _relations.Terminals.Except(banned);
        bool hasGrown = true;
        while (hasGrown && !_budget.IsSpent)
        {
            hasGrown = false;

            // Grammars are mostly written from the top down, so going backwards takes fewer rounds.
            for (int i = rules.Length - 1; i >= 0; i--)
            {
                int left = rules[i].Left.Index;
                if (free.Contains(left) || banned.Contains(left) || !_relations.BeginsWithAny(rules[i], free)) continue;
                free.Add(left);
                hasGrown = true;
            }

            _budget.Spend(rules.Length);
        }

        return free;
    }
}
