using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;

namespace ParserBuild.Core.Output.Tables;

/// <summary>A DFA as the arrays that the runtime's scanner reads (see its <c>ILexerTables</c>).</summary>
internal sealed class LexerTable
{
    private readonly Dictionary<TokenEffect, int> _numbers;

    public LexerTable(Dfa dfa)
    {
        Dfa = dfa;
        IEnumerable<TokenRule> rules = dfa.Choices.SelectMany(inState => inState).Select(choice => choice.Rule);
        Effects = [null, .. rules.OrderBy(rule => rule.Span.Start).Select(rule => rule.Effect).Distinct()];
        _numbers = Enumerable.Range(1, Effects.Length - 1).ToDictionary(number => Effects[number]!);
        EffectsByState = Array.ConvertAll(dfa.Accepts, rule => rule is null ? 0 : NumberOf(rule.Effect));
    }

    public Dfa Dfa { get; }

    public int ClassCount => Dfa.Alphabet.Count;

    /// <summary>What a match does, by the number of the effect. Number 0 is null, and stands for no match.</summary>
    public TokenEffect?[] Effects { get; }

    public int[] EffectsByState { get; }

    public CharacterTable Classes => field ??= CharacterTable.Of(Dfa.Alphabet);

    /// <summary>A row of <see cref="ClassCount"/> for each state.</summary>
    public int[] Transitions => [.. Dfa.Next.SelectMany(row => row)];

    /// <summary>The terminal of each effect, or -1 for skipped text.</summary>
    public int[] Terminals => Array.ConvertAll(Effects, effect => effect?.Token?.Index ?? -1);

    /// <summary>The result of <see cref="ModeChangeOf"/> for each effect.</summary>
    public int[] ModeChanges => Array.ConvertAll(Effects, ModeChangeOf);

    public int NumberOf(TokenEffect effect) => _numbers[effect];

    /// <summary>Encodes a change of mode. The lowest bit pops a mode, and the others hold 1 + the mode to push.</summary>
    public static int ModeChangeOf(TokenEffect? effect)
    {
        if (effect is null) return 0;
        int push = effect.Push is { } mode ? mode + 1 : 0;
        return (2 * push) + (effect.Pops ? 1 : 0);
    }
}
