using System.Text;

namespace ParserBuild.Tests.Trees;

/// <summary>
/// A seeded EBNF grammar with labels and <c>%syntax</c>. It derives its own sentences, and notes on the way which label
/// each child has, so a test knows the tree without any parser.
/// </summary>
internal sealed class LabelledGrammar
{
    private const int Nonterminals = 4;
    private static readonly string[] Labels = ["x", "y", "z"];

    private readonly Random _random;
    private readonly List<Part[]>[] _rules = new List<Part[]>[Nonterminals];
    private int _literals;

    public LabelledGrammar(int seed)
    {
        _random = new Random(seed);
        for (int left = 0; left < Nonterminals; left++)
        {
            _rules[left] = [.. Enumerable.Range(0, _random.Next(1, 4)).Select(_ => DrawAlternative(left))];
        }

        var text = new StringBuilder("%syntax\n%token W /w/\n%skip \" \"\n%%\n");
        for (int left = 0; left < Nonterminals; left++)
        {
            IEnumerable<string> alternatives = _rules[left].Select(parts => Spell(parts) + DrawNode(left, parts));
            text.Append($"n{left}: {string.Join("\n  | ", alternatives)} ;\n");
        }

        Text = text.ToString();
    }

    public string Text { get; }

    /// <summary>Adds the words of a phrase of n0 to a list, and returns its tree.</summary>
    public Expected Derive(List<string> words) => Derive(new Reference(0), words);

    private static string Spell(IEnumerable<Part> parts) => string.Join(" ", parts.Select(Spell));

    private static string Spell(Part part) => part switch
    {
        Literal literal => $"\"{literal.Word}\"",
        Word => "W",
        Reference reference => $"n{reference.Left}",
        Group group => $"({string.Join(" | ", group.Alternatives.Select(Spell))})",
        Repeat { Separator: { } separator } list => $"separated_{(list.Min == 0 ? "" : "nonempty_")}list({Spell(separator)}, {Spell(list.Item)})",
        Repeat { IsInlined: true } option => $"ioption({Spell(option.Item)})",
        Repeat repeat => $"({Spell(repeat.Item)}){(repeat.Max == 1 ? "?" : repeat.Min == 0 ? "*" : "+")}",
        _ => "{ }",
    } + (part.Label is null ? "" : $"[{part.Label}]");

    private static bool PassesThrough(Part[] parts) => parts is [Reference];

    private string DrawNode(int left, Part[] parts) => !PassesThrough(parts) && _random.Next(2) == 0 ? $" %node K{left}{_random.Next(2)}" : "";

    // Only the next nonterminal passes through, so that each has one base. The literals keep most grammars free of conflicts.
    private Part[] DrawAlternative(int left) => left is > 0 and < Nonterminals - 1 && _random.Next(5) == 0
        ? [new Reference(left + 1)]
        : [DrawLiteral(), .. DrawParts(left, depth: 0), DrawLiteral()];

    private Part[] DrawParts(int left, int depth) => [.. Enumerable.Range(0, _random.Next(1, 4)).Select(_ => DrawPart(left, depth))];

    private Literal DrawLiteral() => new($"t{_literals++}");

    private Part DrawSymbol(int left) => left + 1 < Nonterminals && _random.Next(2) == 0 ? new Reference(_random.Next(left + 1, Nonterminals)) : new Word();

    private Part DrawPart(int left, int depth)
    {
        string label = _random.Next(3) > 0 ? Labels[_random.Next(Labels.Length)] : null;
        return _random.Next(depth < 2 ? 10 : 3) switch
        {
            0 => DrawLiteral() with { Label = label },
            1 or 2 => DrawSymbol(left) with { Label = label },
            3 => DrawRepeat(DrawGroup(() => [DrawLiteral(), DrawSymbol(left)])) with { Label = label },
            4 => DrawGroup(() => [DrawLiteral(), DrawSymbol(left)]) with { Label = label },
            5 => DrawRepeat(DrawSymbol(left)) with { Label = label },
            6 when depth == 0 => new MidRuleAction(),
            7 => DrawGroup(() => [DrawLiteral(), .. DrawParts(left, depth + 1)]),
            8 => DrawRepeat(DrawGroup(() => [DrawLiteral() with { Label = Labels[_random.Next(Labels.Length)] }])),
            _ => DrawRepeat(DrawGroup(() => [DrawLiteral(), .. DrawParts(left, depth + 1), DrawLiteral()])),
        };
    }

    private Group DrawGroup(Func<Part[]> alternative) => new([.. Enumerable.Range(0, _random.Next(1, 3)).Select(_ => alternative())]);

    private Repeat DrawRepeat(Part item) => _random.Next(4) switch
    {
        0 => new Repeat(item, 0, 1) { IsInlined = _random.Next(2) == 0 },
        1 => new Repeat(item, _random.Next(2), 3) { Separator = DrawLiteral() },
        _ => new Repeat(item, _random.Next(2), 3),
    };

    private Expected Derive(Reference symbol, List<string> words)
    {
        Part[] parts = _rules[symbol.Left][_random.Next(_rules[symbol.Left].Count)];
        if (PassesThrough(parts)) return Derive((Reference)parts[0], words);

        var node = new Expected($"n{symbol.Left}");
        foreach (Part part in parts) AddChildren(part, outerLabel: null, node.Children, words);
        return node;
    }

    /// <param name="outerLabel">That of a list or group around the part. It means the symbols in it, and not the literals.</param>
    private void AddChildren(Part part, string outerLabel, List<Expected> children, List<string> words)
    {
        string label = part.Label ?? outerLabel;
        switch (part)
        {
            case Literal literal:
                words.Add(literal.Word);
                children.Add(new Expected($"\"{literal.Word}\"") { Label = literal.Label });
                break;
            case Word:
                words.Add("w");
                children.Add(new Expected("W") { Label = label, Symbol = "W" });
                break;
            case Reference reference:
                children.Add(Derive(reference, words) with { Label = label, Symbol = $"N{reference.Left}" });
                break;
            case Group group:
                foreach (Part each in group.Alternatives[_random.Next(group.Alternatives.Count)]) AddChildren(each, label, children, words);
                break;
            case Repeat repeat:
                for (int i = 0, count = _random.Next(repeat.Min, repeat.Max + 1); i < count; i++)
                {
                    if (i > 0 && repeat.Separator is not null) AddChildren(repeat.Separator, null, children, words);
                    AddChildren(repeat.Item, label, children, words);
                }

                break;
        }
    }

    /// <summary>A node, with its label and the name of the symbol that it stands for in its parent's rule.</summary>
    public sealed record Expected(string Kind)
    {
        public string Label { get; init; }

        public string Symbol { get; init; }

        public List<Expected> Children { get; } = [];
    }

    private abstract record Part
    {
        public string Label { get; init; }
    }

    private sealed record Literal(string Word) : Part;

    private sealed record Word : Part;

    private sealed record MidRuleAction : Part;

    private sealed record Reference(int Left) : Part;

    private sealed record Group(List<Part[]> Alternatives) : Part;

    private sealed record Repeat(Part Item, int Min, int Max) : Part
    {
        public Literal Separator { get; init; }

        public bool IsInlined { get; init; }
    }
}
