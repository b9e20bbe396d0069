using System.Text;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Fuzz.Targets;

/// <summary>
/// The input is a regex and, on a second line, a text. The regex is tried as a token, and in a scannerless rule.
/// </summary>
internal sealed class RegexTarget() : FuzzTarget("regex")
{
    public override IEnumerable<byte[]> Seeds() => OwnFiles(".regexes").SelectMany(text => text.Split("\n\n")).Select(Bytes);

    public override IEnumerable<byte[]> Words() => Split("""
        (?i) (?-i) (?s: (?x) (?: (?<n> (?# (?= [^ -[ [a-z] \d \D \w \W \s \S \b
        \p{L} \P{Lu} \p{IsGreek} \u0041 \uD835\uDCB3 \uD800 \uFFFF \x41 \cA \0 \/
        {digit} {2} {0} {1,3} {2,} {0,0} *? +? ?? .* () | é ı ß 𝒳
        """);

    public override bool Run(byte[] input, CancellationToken cancel)
    {
        string[] lines = Encoding.UTF8.GetString(input).Split('\n');
        string head = $"// {WholePipeline.SampleMark}{lines.ElementAtOrDefault(1)}\n%pattern digit /[0-9]/\n";
        bool isToken = Run($"{head}%token A /{lines[0]}/\n%token IF \"if\"\n%skip / /\n%%\ns : A | IF | s A | s IF ;");
        return Run($"{head}%scannerless\n%%\ns : /{lines[0]}/ ;") || isToken;

        bool Run(string grammar) => WholePipeline.Run(new SourceFile("Fuzz.y", grammar), null, approve: false, cancel);
    }
}
