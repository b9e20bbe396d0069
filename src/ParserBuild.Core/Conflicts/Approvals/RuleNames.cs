using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Approvals;

/// <summary>
/// Names that differ for all the rules of a grammar, and that no edit of another rule or of an action changes.
/// They are part of the file's format, so they do not follow the listing's wording.
/// </summary>
internal sealed class RuleNames
{
    private readonly string[] _texts;
    private readonly string[] _ordinals;
    private readonly Dictionary<Symbol, Item> _placeOfAction = [];

    public RuleNames(Grammar grammar)
    {
        _texts = new string[grammar.Rules.Length];
        _ordinals = new string[grammar.Rules.Length];
        Dictionary<string, int> copies = [];
        foreach (Rule rule in grammar.Rules)
        {
            string text = Join(rule, rule.Right.Length == 0 ? ["%empty"] : rule.Right.Select(Of));
            int copy = copies.TryGetValue(text, out int earlier) ? earlier + 1 : 1;
            copies[text] = copy;
            _texts[rule.Index] = text;
            _ordinals[rule.Index] = copy == 1 ? "" : FormattableString.Invariant($" ({copy})");
            for (int i = 0; i < rule.Right.Length; i++)
            {
                if (rule.Right[i].IsMidRule) _placeOfAction[rule.Right[i]] = new Item(rule, i);
            }
        }
    }

    /// <summary>
    /// A symbol goes by its identifier, since people reword an alias for their error messages. A mid-rule action is
    /// <c>{}</c>, since the number in <c>$@1</c> changes with every earlier action.
    /// </summary>
    public static string Of(Symbol symbol) => symbol.IsMidRule ? "{}" : LineWords.AsWord(symbol.DeclaredName);

    public string Of(Rule rule) => _placeOfAction.TryGetValue(rule.Left, out Item place)
        ? $"action in {Of(place)}"
        : _texts[rule.Index] + _ordinals[rule.Index];

    public string Of(Item item)
    {
        List<string> words = [.. item.Rule.Right.Select(Of)];
        words.Insert(item.Dot, ".");
        return Join(item.Rule, words) + _ordinals[item.Rule.Index];
    }

    private static string Join(Rule rule, IEnumerable<string> words) => $"{Of(rule.Left)}: {string.Join(" ", words)}";
}
