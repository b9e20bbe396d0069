// Writes src/ParserBuild.Core/Patterns/Unicode.txt from the data of the runtime that runs it:
//     dotnet run tools/UnicodeTables.cs > src/ParserBuild.Core/Patterns/Unicode.txt
#:property InvariantGlobalization=true
#:property PublishAot=false
using System.Globalization;
using System.Text;

// In the order of UnicodeCategory.
string[] names = "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn".Split(' ');
int[] codePoints = [.. Enumerable.Range(0, 0x110000)];
for (int category = 0; category < names.Length; category++)
{
    IEnumerable<int> bounds = codePoints.Append(0x110000).Where(point => Has(point) != Has(point - 1));
    Console.Write($"{names[category]} {Hex(bounds)}\n");

    bool Has(int point) => point is >= 0 and < 0x110000 && (int)CharUnicodeInfo.GetUnicodeCategory(point) == category;
}

IEnumerable<IGrouping<Rune, int>> letters = codePoints.Where(Rune.IsValid).GroupBy(Fold);
foreach (IGrouping<Rune, int> letter in letters)
{
    if (letter.Count() > 1) Console.Write($"= {Hex(letter)}\n");
}

// Folding goes by way of the capital letter, so that both Greek sigmas give the same result.
static Rune Fold(int point) => Rune.ToLowerInvariant(Rune.ToUpperInvariant(new Rune(point)));

static string Hex(IEnumerable<int> points) =>
    string.Join(' ', points.Select(point => point.ToString("X", CultureInfo.InvariantCulture)));
