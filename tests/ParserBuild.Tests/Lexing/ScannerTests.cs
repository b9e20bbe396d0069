using System.Runtime.CompilerServices;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Output.Tables;
using ParserBuild.Runtime.Engine;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing;

public class ScannerTests
{
    private const int Undefined = 2;

    [Theory]
    [InlineData(@"[/* ]|\/\*(?s:.*?)\*\/", "/* ")]
    [InlineData("a|a*b", "a")]
    [InlineData("𝒳|(𝒳𝒳𝒳)+b", "𝒳")]
    [InlineData("a+b", "a")]
    public void A_longer_match_that_keeps_failing_costs_a_bounded_number_of_steps_a_character(string regex, string piece)
    {
        var tables = new CountingTables(new LexerTable(DfaWalk.Of(regex)), new StrongBox<long>());
        string text = string.Concat(Enumerable.Repeat(piece, 50_000));
        var scanner = new Scanner();
        while (scanner.End < text.Length) scanner.Match(tables, text, scanner.End);

        Assert.InRange(tables.Steps.Value, 50_000, 40L * text.Length);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("[ab]|(aa)+c|b[ab]*d")]
    [InlineData("[a-d]|a(?:[ab]{3})*c|ab*?d")]
    public void Notes_of_dead_ends_change_no_match(string regex)
    {
        Dfa dfa = DfaWalk.Of(regex);
        var tables = new CountingTables(new LexerTable(dfa), new StrongBox<long>());
        var random = new Random(1);
        var scanner = new Scanner();
        for (int i = 0; i < 200; i++)
        {
            string Piece() => new string("ab"[random.Next(2)], random.Next(100)) + random.GetString("abcd", 1);
            string text = string.Concat(Enumerable.Range(0, 6).Select(_ => Piece()));
            for (scanner.Reset(); scanner.End < text.Length;)
            {
                int expected = dfa.Match(text[scanner.End..]);
                int terminal = scanner.Match(tables, text, scanner.End);
                Assert.Equal(expected, terminal == Undefined ? 0 : scanner.End - scanner.Start);
            }
        }
    }

    private readonly record struct CountingTables(LexerTable Table, StrongBox<long> Steps) : ILexerTables
    {
        public int RangeCount => Table.Classes.RangeStarts.Length;

        public int RangeStart(int range) => Table.Classes.RangeStarts[range];

        public int RangeClass(int range) => AsciiClass(RangeStart(range));

        public int AsciiClass(int character) => Table.Dfa.Alphabet.ClassOf(character);

        public int StartOf(int mode) => Table.Dfa.Starts[mode];

        public int NextState(int state, int characterClass)
        {
            Steps.Value++;
            return Table.Dfa.Next[state][characterClass];
        }

        public int EffectOf(int state) => Table.EffectsByState[state];

        public int TerminalOf(int effect) => Table.Effects[effect].Token.Index;

        public int ModeChangeOf(int effect) => 0;
    }
}
