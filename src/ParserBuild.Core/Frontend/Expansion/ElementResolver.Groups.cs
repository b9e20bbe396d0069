using System.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Expansion;

// Groups. Two groups share a nonterminal if they have the same name, which shows their symbols, and the same key, which
// holds all else that can make them differ: actions, labels, tags and %prec.
internal sealed partial class ElementResolver
{
    private SymbolDraft ResolveGroup(GroupElement group, Instance? within)
    {
        if (group.SoleElement is { } sole) return Resolve(sole, within);

        List<string> alternatives = [];
        var key = new StringBuilder(group.Tag?.Text);
        int depth = 0;
        foreach (Alternative alternative in group.Alternatives)
        {
            if (ResolveWords(alternative, within, ref depth) is not { } words) return instances.Failure;
            alternatives.Add(words.Count == 0 ? "%empty" : string.Join(" ", words));
            AppendToKey(key, alternative, within);
        }

        // A tag or an action may name the parameters as types, so their arguments matter too.
        bool hasCode = group.Tag is not null || group.Alternatives.Any(alternative => alternative.HasAction);
        if (hasCode && within is not null)
        {
            key.Append(string.Join("\0", within.Parameters.Select((each, i) => $"{each.Text}={within.Arguments[i].Name}")));
        }

        string name = $"({string.Join(" | ", alternatives)})";
        return instances.Add(name, name + key, group.Span, new Instance
        {
            Arguments = within?.Arguments ?? [],
            Parameters = within?.Parameters ?? [],
            Alternatives = group.Alternatives,
            Tag = group.Tag?.ToTag(),
            Depth = depth + 1,
        });
    }

    /// <summary>
    /// The names of an alternative's symbols, with <c>{}</c> for a mid-rule action. Null after an error.
    /// </summary>
    /// <param name="depth">Is raised to the depth of the deepest symbol.</param>
    private List<string>? ResolveWords(Alternative alternative, Instance? within, ref int depth)
    {
        List<string> words = [];
        for (int i = 0; i < alternative.Elements.Count; i++)
        {
            if (alternative.Elements[i] is ActionElement)
            {
                if (i + 1 < alternative.Elements.Count) words.Add("{}");
                continue;
            }

            var term = new Term(Resolve(alternative.Elements[i], within));
            if (term.Symbol == instances.Failure) return null;
            words.Add(term.Name);
            depth = Math.Max(depth, term.Depth);
        }

        return words;
    }

    private void AppendToKey(StringBuilder key, Alternative alternative, Instance? within)
    {
        // Labels matter only to actions.
        foreach (Element element in alternative.HasAction ? alternative.Elements : [])
        {
            key.Append('\0').Append(element.ReferenceName);
            if (element is not ActionElement action) continue;
            key.Append('\0').Append(action.Tag?.Text).Append('\0').Append(action.Block.Text);
        }

        foreach (Token word in alternative.PrecedenceWords()) key.Append("\0%prec ").Append(Resolve(word, within).Name);
        key.Append("\0|");
    }
}
