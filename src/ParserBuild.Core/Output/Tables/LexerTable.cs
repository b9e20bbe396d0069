using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;

namespace ParserBuild.Core.Output.Tables;

/// <summary>A DFA as the arrays that the runtime's scanner reads (see its <c>ILexerTables</c>).</summary>
internal sealed class LexerTable
{
    public LexerTable(Dfa dfa)
    {
        Dfa = dfa;
        Effects = [null, .. dfa.Accepts.OfType<TokenRule>().OrderBy(rule => rule.Span.Start).Select(rule => rule.Effect).Distinct()];
        Dictionary<TokenEffect, int> numbers = Enumerable.Range(1, Effects.Length - 1).ToDictionary(number => Effects[number]!);
        EffectsByState = Array.ConvertAll(dfa.Accepts, rule => rule is null ? 0 : numbers[rule.Effect]);
    }

    public Dfa Dfa { get; }

    public int ClassCount => Dfa.Alphabet.Count;

    /// <summary>By number. The first is null, for no match.</summary>
    public TokenEffect?[] Effects { get; }

    public int[] EffectsByState { get; }

    public CharacterTable Classes => field ??= CharacterTable.Of(Dfa.Alphabet);

    /// <summary>A row of <see cref="ClassCount"/> for each state.</summary>
    public int[] Transitions => [.. Dfa.Next.SelectMany(row => row)];

    /// <summary>By effect.</summary>
    public int[] Terminals => Array.ConvertAll(Effects, effect => effect?.Token?.Index ?? -1);

    /// <summary>By effect.</summary>
    public int[] ModeChanges => Array.ConvertAll(Effects, ModeChangeOf);

    public static int ModeChangeOf(TokenEffect? effect) => effect is null ? 0 : (effect.Pops ? 1 : 0) + (2 * ((effect.Push ?? -1) + 1));
}
