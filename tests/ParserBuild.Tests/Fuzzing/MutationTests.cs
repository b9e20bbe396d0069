using ParserBuild.Fuzz.Targets;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Fuzzing;

/// <summary>The fuzzer's targets, on seeded mutations and without its guidance.</summary>
public sealed class MutationTests(ITestOutputHelper output)
{
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("grammar", 1_000)]
    [InlineData("soap", 400)]
    [InlineData("regex", 100)]
    [InlineData("conflicts", 400)]
    [InlineData("table", 3_000)]
    public void No_mutation_of_a_seed_is_a_finding(string name, int mutations)
    {
        FuzzTarget target = FuzzTarget.Named(name);
        (byte[][] seeds, byte[][] words) = ([.. target.Seeds()], [.. target.Words()]);
        int deep = 0;
        foreach (int seed in Seeds.Take(mutations))
        {
            byte[] input = Mutate(seeds[seed % seeds.Length], words, new Random(seed));
            Exception fault = Record.Exception(() => deep += target.Run(input, CancellationToken.None) ? 1 : 0);
            if (fault is not null) Assert.Fail($"{Convert.ToBase64String(input)}\n{fault}");
        }

        // Mutations that all failed in the first stage would test nothing behind it.
        output.WriteLine($"{deep} reached the last stage");
        Assert.InRange(deep, mutations / 20, int.MaxValue);
    }

    private static byte[] Mutate(byte[] input, byte[][] words, Random random)
    {
        int start = random.Next(input.Length);
        int end = Math.Min(input.Length, start + random.Next(1, 12));
        int other = random.Next(input.Length);
        return random.Next(6) switch
        {
            0 => [.. input[..start], .. input[end..]],
            1 => [.. input[..other], .. input[start..end], .. input[other..]],
            2 => [.. input[..start], .. words[random.Next(words.Length)], .. input[start..]],
            3 => [.. input[..start], input[other], .. input[(start + 1)..]],
            4 => [.. input[..start], (byte)(input[start] + random.Next(-2, 3)), .. input[(start + 1)..]],
            _ => [.. input[..start], (byte)random.Next(256), .. input[(start + 1)..]],
        };
    }
}
