namespace ParserBuild.Fuzz.Targets;

/// <summary>A <c>.soap</c> file.</summary>
internal sealed class SoapTarget() : FuzzTarget("soap")
{
    public override IEnumerable<byte[]> Seeds() => OwnFiles(".soap").Select(Bytes);

    public override IEnumerable<byte[]> Words() =>
        Split("""= | @ # -/- <BOF> <EOF> S' S A B Default error "a" "b" "ab" "\s" "\"" "𝒳" !""").Select(word => (byte[])[(byte)' ', .. word, (byte)' '])
            .Concat(((string[])["\nS = ", "\nA = ", "\nA # B\n", "\nA -/- B\n"]).Select(Bytes));

    public override bool Run(byte[] input, CancellationToken cancel) =>
        WholePipeline.Run(WholePipeline.Decode("Fuzz.soap", input), null, approve: input.Length % 2 == 0, cancel);
}
