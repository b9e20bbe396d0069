namespace ParserBuild.Fuzz.Targets;

/// <summary>The input is a <c>.soap</c> file.</summary>
internal sealed class SoapTarget() : FuzzTarget("soap")
{
    public override IEnumerable<byte[]> Seeds() => OwnFiles(".soap").Select(Bytes);

    public override IEnumerable<byte[]> Words()
    {
        IEnumerable<byte[]> words = Split("""= | @ # -/- <BOF> <EOF> S' S A B Default error "a" "b" "ab" "\s" "\"" "𝒳" !""");
        string[] lines = ["\nS = ", "\nA = ", "\nA # B\n", "\nA -/- B\n"];
        return words.Select(BetweenSpaces).Concat(lines.Select(Bytes));

        static byte[] BetweenSpaces(byte[] word) => [(byte)' ', .. word, (byte)' '];
    }

    public override bool Run(byte[] input, CancellationToken cancel) =>
        WholePipeline.Run(WholePipeline.Decode("Fuzz.soap", input), null, approve: input.Length % 2 == 0, cancel);
}
