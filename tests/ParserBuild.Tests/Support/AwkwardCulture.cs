using System.Globalization;

namespace ParserBuild.Tests.Support;

/// <summary>Until disposed: Turkish, whose I is not the capital of i, with the minus sign of Swedish.</summary>
internal sealed class AwkwardCulture : IDisposable
{
    private readonly CultureInfo _before = CultureInfo.CurrentCulture;

    public AwkwardCulture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR") { NumberFormat = { NegativeSign = "\u2212" } };
        Assert.Equal("\u0130", CultureInfo.CurrentCulture.TextInfo.ToUpper("i"));
    }

    public void Dispose() => CultureInfo.CurrentCulture = _before;
}
