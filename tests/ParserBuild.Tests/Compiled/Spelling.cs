namespace ParserBuild.Tests.Compiled;

/// <summary>
/// How a token of a random grammar is written. The choices overlap, so that the lexer has longest matches and ties to
/// settle.
/// </summary>
/// <param name="Pattern">A literal's text, or a regex that means the same to us and to <c>Regex</c>.</param>
/// <param name="Examples">For a regex, some texts that it matches; null for a literal.</param>
internal sealed record Spelling(string Pattern, string[] Examples = null)
{
    public const string Skipped = @"[ \t\r\n]+|#[^\r\n]*";

    private static readonly Spelling[] Regexes =
    [
        new("[a-zé_][a-zé0-9_]*", ["x", "iff", "i", "é1", "ends", "a_long_name_of_more_than_sixteen_letters"]),
        new(@"[0-9]+(\.[0-9]+)?", ["0", "42", "3.25", "12345678901234567890"]),
        new("'[^'\\n]*'", ["''", "'a #b'", "'ü𝒳'", "'a text that is longer than one vector of characters'"]),
    ];

    private static readonly Spelling[] Literals =
        [.. "+ - ( ) , ; . .. ... = == => < <= <<= if in int end while é".Split(' ').Select(text => new Spelling(text))];

    public bool IsLiteral => Examples is null;

    /// <summary>Different spellings, with regexes among the first few as often as not.</summary>
    public static Spelling[] Draw(int count, Random random)
    {
        IEnumerable<Spelling> regexes = Regexes.Where(_ => random.Next(2) == 0);
        IEnumerable<Spelling> numbered = Enumerable.Range(0, count).Select(i => new Spelling($"k{i}"));
        Spelling[] drawn = [.. regexes.Concat(Literals.OrderBy(_ => random.Next())).Concat(numbered).Take(count)];
        random.Shuffle(drawn);
        return drawn;
    }

    public string Declare(string token) => IsLiteral ? $"%token {token} \"{Pattern}\"" : $"%token <string> {token} /{Pattern}/";

    public string Example(Random random) => IsLiteral ? Pattern : Examples[random.Next(Examples.Length)];
}
