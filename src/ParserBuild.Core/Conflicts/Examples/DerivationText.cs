using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>Draws derivations in plain text. It aligns no columns, since an IDE may use a proportional font.</summary>
internal static class DerivationText
{
    private const string Dot = ".";
    private const string Gap = "...";
    private const int Width = 88;
    private const int MaxLines = 14;
    private const int MaxIndents = 10;
    private const int MaxChain = 3;

    /// <summary>The sentence with its dot, as in <c>IF e THEN s . ELSE s</c>. A long one is cut at its ends.</summary>
    public static string Sentence(Derivation tree)
    {
        List<string> words = [.. tree.Sentence().Select(symbol => symbol.Name)];
        if (HasIdleEnd(tree)) words.RemoveAt(words.Count - 1);
        if (tree.DotOffset is { } dot) words.Insert(dot, Dot);
        return Fit(words, tree.DotOffset ?? 0, Width);
    }

    /// <summary>
    /// A rule to a line. A symbol in brackets is derived on an indented line below. A chain of unit rules is one line:
    /// <code>
    /// e: [e] '+' e
    ///   e -> sum: e '+' e .
    /// </code>
    /// </summary>
    public static List<string> Tree(Derivation tree)
    {
        List<Line> lines = Outline(HasIdleEnd(tree) ? tree.Children[0] : tree);
        bool[] shown = ChooseLines(lines);
        List<string> text = [];
        var indents = new int[lines.Count];
        for (int i = 0; i < lines.Count; i++)
        {
            int parent = lines[i].Parent;
            if (parent >= 0) indents[i] = Math.Min(MaxIndents, indents[parent] + (shown[parent] ? 1 : 0));
            if (!shown[i] && !shown[i - 1]) continue;

            string indent = new(' ', 2 * indents[i]);
            text.Add(indent + (shown[i] ? Draw(lines[i], Width - indent.Length) : HiddenFrom(i, shown)));
        }

        return text;
    }

    /// <summary>Whether the tree ends in an <c>$end</c> that has no part in the conflict.</summary>
    public static bool HasIdleEnd(Derivation tree) => tree.Rule?.Index == 0 && tree.DotOffset != tree.Length - 1;

    /// <summary>The line that stands for a run of hidden ones.</summary>
    private static string HiddenFrom(int start, bool[] shown)
    {
        int count = shown.Skip(start).TakeWhile(isShown => !isShown).Count();
        return Invariant($"{Gap} {count} more {(count == 1 ? "rule" : "rules")}");
    }

    private static List<Line> Outline(Derivation root)
    {
        List<Line> lines = [];
        var pending = new Stack<(Derivation Node, int Parent)>();
        pending.Push((root, -1));
        while (pending.Count > 0)
        {
            (Derivation node, int parent) = pending.Pop();
            List<string> chain = [node.Symbol.Name];
            while (node is { Dot: null, Children.Length: 1 } && node.Children[0].Rule is not null)
            {
                node = node.Children[0];
                chain.Add(node.Symbol.Name);
            }

            if (chain.Count > MaxChain) chain = [chain[0], Gap, chain[chain.Count - 1]];
            for (int i = node.Children.Length - 1; i >= 0; i--)
            {
                if (node.Children[i].Rule is not null) pending.Push((node.Children[i], lines.Count));
            }

            lines.Add(new Line(string.Join(" -> ", chain), node, parent));
        }

        return lines;
    }

    /// <summary>All lines of a small tree; of a large one, the first few and those around the dot.</summary>
    private static bool[] ChooseLines(List<Line> lines)
    {
        const int Head = 3;
        const int AfterDot = 4;
        int dot = Math.Max(0, lines.FindIndex(line => line.Node.Dot is not null));
        int end = Math.Min(lines.Count, Math.Max(MaxLines, dot + 1 + AfterDot));
        return [.. lines.Select((_, i) => i < Head || (i >= end - (MaxLines - Head) && i < end))];
    }

    private static string Draw(Line line, int width)
    {
        Derivation node = line.Node;
        if (node.Rule is null) return line.Head;
        List<string> words = [.. node.Children.Select(Word)];
        if (words.Count == 0) words.Add("%empty");
        int centre = Array.FindIndex(node.Children, child => child.DotOffset is not null);
        if (node.Dot is { } dot)
        {
            // In an empty rule, the dot follows the word %empty.
            centre = node.Children.Length == 0 ? 1 : dot;
            words.Insert(centre, Dot);
        }

        return $"{line.Head}: {Fit(words, Math.Max(centre, 0), width - line.Head.Length - 2)}";
    }

    private static string Word(Derivation child) => child switch
    {
        { Rule: not null } => $"[{child.Symbol.Name}]",
        { IsErased: true } => $"[{child.Symbol.Name}: %empty]",
        _ => child.Symbol.Name,
    };

    /// <summary>The word at <paramref name="centre"/>, its neighbours, and as many more whole words as fit.</summary>
    private static string Fit(List<string> words, int centre, int width)
    {
        if (words.Sum(word => word.Length + 1) - 1 <= width) return string.Join(" ", words);
        int start = Math.Max(0, centre - 1);
        int end = Math.Min(words.Count, centre + 2);
        int room = width - (2 * (Gap.Length + 1)) - words.GetRange(start, end - start).Sum(word => word.Length + 1);
        for (int taken = 0; taken < end - start;)
        {
            taken = end - start;
            if (start > 0 && words[start - 1].Length < room) room -= words[--start].Length + 1;
            if (end < words.Count && words[end].Length < room) room -= words[end++].Length + 1;
        }

        List<string> kept = words.GetRange(start, end - start);
        if (start > 0) kept.Insert(0, Gap);
        if (end < words.Count) kept.Add(Gap);
        return string.Join(" ", kept);
    }

    /// <param name="Parent">The index of the line that has this node in brackets, or -1.</param>
    private sealed record Line(string Head, Derivation Node, int Parent);
}
