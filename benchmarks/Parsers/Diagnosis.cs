using System.Globalization;

namespace Benchmarks;

/// <summary>What a parser has made of one document that may have errors. A worker sends it to the harness as a line.</summary>
internal readonly record struct Diagnosis(bool HasTree, int Errors, string FirstMessage, double Seconds = 0)
{
    public static Diagnosis FromLine(string line)
    {
        string[] fields = line.Split(' ', 4);
        IFormatProvider format = CultureInfo.InvariantCulture;
        return new Diagnosis(bool.Parse(fields[0]), int.Parse(fields[1], format), fields[3], double.Parse(fields[2], format));
    }

    public string ToLine() => FormattableString.Invariant($"{HasTree} {Errors} {Seconds} {FirstMessage.ReplaceLineEndings(" ")}");
}
