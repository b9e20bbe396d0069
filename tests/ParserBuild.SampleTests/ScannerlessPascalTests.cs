using ParserBuild.Runtime;
using Pascal;
using ScannerlessPascal;

namespace ParserBuild.SampleTests;

/// <summary>Holds the grammar without a lexer against the one with.</summary>
public class ScannerlessPascalTests
{
    private readonly PascalParser _withLexer = new();
    private readonly ScannerlessPascalParser _scannerless = new();

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void Generated_programs_are_accepted(string newline) => Assert.All(Enumerable.Range(0, 50), seed =>
    {
        string text = PascalPrograms.Valid(seed, size: 10_000).ReplaceLineEndings(newline);
        Assert.Equal(_withLexer.Parse(text).Name.Text, _scannerless.Parse(text));
    });

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void A_wrong_statement_is_found_in_its_line(string newline) => Assert.All(Enumerable.Range(0, 100), seed =>
    {
        var (text, lines) = PascalPrograms.Damaged(seed, size: 500, faults: 1);
        string saved = text.Replace("\r\n", "\n").Replace("\n", newline);
        Assert.False(_scannerless.TryParse(saved, out _, out IReadOnlyList<SyntaxError> errors));
        Assert.Equal(lines[0], errors[0].Line);
    });

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void Mutated_programs_get_the_same_verdict(string newline)
    {
        string Mutated(int seed) => PascalPrograms.Mutated(seed, size: 1000).Text.ReplaceLineEndings(newline);
        Assert.InRange(Enumerable.Range(0, 300).Count(seed => Agree(Mutated(seed))), 1, 150);
    }

    [Theory]
    [InlineData("x := ", "1", "e", "5", ".", "(", ")", "*", "-", " ", "div", "'", "}")]
    [InlineData("if a then ", "if a", "then", "else", " ", "b", "1", ":", "=", ";", "{}")]
    [InlineData("x := a", "[", "]", "(", ".", ")", "1", "b", "@", "<", ">", "=", "in")]
    public void Every_short_run_of_pieces_gets_the_same_verdict(string start, params string[] pieces)
    {
        IEnumerable<string> runs = [start];
        for (int length = 0; length < 3; length++) runs = runs.SelectMany(run => pieces.Append("").Select(piece => run + piece));
        Assert.NotEqual(0, runs.Distinct().Count(run => Agree($"program p; begin {run} end.")));
    }

    /// <summary>Returns whether both accept.</summary>
    private bool Agree(string text)
    {
        bool accepted = _withLexer.TryParse(text, out _, out _);
        Assert.True(accepted == _scannerless.TryParse(text, out _, out _), text);
        return accepted;
    }
}
