using ParserBuild.Core;
using ParserBuild.Core.BackEnds;
using ParserBuild.Core.Common.Text;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Nslr;

/// <summary>Small random grammars over <c>a</c>, <c>b</c> and <c>c</c> that need the lookahead stack.</summary>
internal static class ExpandedGrammars
{
    private static readonly string[] Terminals = ["'a'", "'b'", "'c'"];

    /// <summary>Null unless the grammar is accepted, with a state that is expanded or with a restriction.</summary>
    /// <param name="action">The text that follows the rule with a number.</param>
    public static (string Text, Compilation Compilation)? Draw(
        int seed, string prologue, Func<(int Rule, int Length), string> action, bool mayRestrict = false)
    {
        var random = new Random(seed);
        string[] names = [.. Enumerable.Range(0, random.Next(3, 7)).Select(i => $"n{i}")];
        int rule = 0;
        string rules = string.Concat(names.Select((name, i) => $"{name} : {Alternatives(i)} ;\n"));
        string restriction = mayRestrict && random.Next(3) == 0
            ? $"%restrict {names[random.Next(1, names.Length)]} -/- {Terminals[random.Next(3)]}"
            : "";
        string text = $"{prologue}\n{restriction}\n%%\n{rules}";

        Compilation compilation = Generator.Run(new SourceFile("Test.y", text), Pipeline.WithoutExamples(null), CancellationToken.None);
        bool isWanted = compilation is { Succeeded: true, BackEnd: NslrBackEnd backEnd }
            && (backEnd.Table.States.Any(state => state.IsExpanded)
                || (compilation.Grammar.Restrictions.Count > 0 && compilation.Rules > 6));
        return isWanted ? (text, compilation) : null;

        string Alternatives(int left) => string.Join(" | ", Enumerable.Range(0, random.Next(1, 3)).Select(_ => Alternative(left)));

        // Symbols mostly come from further down, so that most grammars derive something.
        string Part(int left)
        {
            if (random.Next(8) == 0) return names[random.Next(names.Length)];
            return random.Next(names.Length) > left ? names[random.Next(left + 1, names.Length)] : Terminals[random.Next(3)];
        }

        string Alternative(int left)
        {
            string[] right = [.. Enumerable.Range(0, random.Next(8) == 0 ? 0 : random.Next(1, 4)).Select(_ => Part(left))];
            return $"{(right.Length == 0 ? "%empty" : string.Join(' ', right))} {action((++rule, right.Length))}";
        }
    }

    /// <summary>Every text up to a length.</summary>
    public static IEnumerable<string> UpTo(int length) =>
        length == 0 ? [""] : UpTo(length - 1).SelectMany(rest => "abc".Select(c => c + rest)).Prepend("");

    public static IEnumerable<string> Inputs(int seed, int count)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, count).Select(_ => new string(random.GetItems<char>("abc", random.Next(7))));
    }
}
