using System.Collections.Concurrent;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Repair;

/// <summary>A shortest text for a token, and what reading it does to the modes.</summary>
internal sealed class Sample
{
    public Sample(string text, int modeChange) => (Text, ModeChange) = (text, modeChange);

    public string Text { get; }

    /// <summary>As <see cref="ILexerTables.ModeChangeOf"/> gives it.</summary>
    public int ModeChange { get; }
}

/// <summary>The built-in lexer, run both ways: from a text to its tokens, and through its DFA from a token to a text.</summary>
internal sealed class TextLexer
{
    // Among the samples of a mode, this stands for skipped text that leaves it, such as the end of a comment.
    private const int WayOut = Terminals.None;

    private readonly ILexerTables _tables;
    private readonly LexerMatch _match;
    private readonly ConcurrentDictionary<int, Dictionary<int, Sample>> _samplesByMode = new();
    private (string Character, int Class)[]? _alphabet;
    private List<int>? _modes;

    public TextLexer(ILexerTables tables, LexerMatch match, ExtendedLexer? extended) =>
        (_tables, _match, Extended) = (tables, match, extended);

    /// <summary>Null for a lexer that is just a DFA with modes.</summary>
    public ExtendedLexer? Extended { get; }

    /// <summary>Whether it has <c>%indent</c> or <c>%insert</c>.</summary>
    public bool HasLayout => Extended is { Indentation: not null } or { Insertions: { Length: > 0 } };

    /// <summary>The modes that the lexer can enter.</summary>
    public IEnumerable<int> Modes => _modes ??= FindModes();

    /// <summary>A character of each class. Those that read best in an edit come first.</summary>
    private (string Character, int Class)[] Alphabet => _alphabet ??= FindAlphabet();

    /// <summary>Whether <c>%indent</c> makes the terminal.</summary>
    public bool IsOfLayout(int terminal) => Extended?.Indentation?.Contains(terminal) == true;

    /// <summary>As <see cref="LexerMatch"/>, with the modes kept outside the scanner.</summary>
    public int Match(Scanner scanner, ReadOnlySpan<char> text, int start, ref ModeStack? modes)
    {
        scanner.ForgetAllBut(ModeStack.ModeOf(modes), isSkipped: modes?.SkippedFrom >= 0);
        int terminal = _match(scanner, text, start);
        if (scanner.Effect != 0) modes = ModeStack.Change(modes, _tables.ModeChangeOf(scanner.Effect), terminal < 0 ? start : -1);
        return terminal;
    }

    /// <summary>The terminal and the length of the first match in a text.</summary>
    public (int Terminal, int Length) FirstOf(string text, ModeStack? modes)
    {
        var scanner = new Scanner();
        return (Match(scanner, text.AsSpan(), 0, ref modes), scanner.End);
    }

    /// <summary>Null if the mode does not read the terminal.</summary>
    public Sample? SampleOf(int mode, int terminal)
    {
        if (!_samplesByMode.TryGetValue(mode, out Dictionary<int, Sample>? samples)) samples = _samplesByMode[mode] = FindSamples(mode);
        return samples.TryGetValue(terminal, out Sample? sample) ? sample : null;
    }

    /// <summary>Whether a change of one character, other than of its case, leaves the sample the same token, as it does a name.</summary>
    public bool HasOtherTexts(int mode, int terminal, string sample)
    {
        for (int i = 0; i <= sample.Length; i++)
        {
            for (char c = '!'; c <= '~'; c++)
            {
                string longer = sample.Insert(i, c.ToString());
                bool differs = i < sample.Length && char.ToUpperInvariant(c) != char.ToUpperInvariant(sample[i]);
                if (Reads(longer) || (differs && Reads(longer.Remove(i + 1, 1)))) return true;
            }
        }

        return false;

        bool Reads(string text) => EffectsOf(StateAfter(mode, text)).Any(effect => _tables.TerminalOf(effect) == terminal);
    }

    /// <summary>The shortest ending that makes a token, or a comment, of text that has begun one. Null if there is none.</summary>
    public Mend? Finish(string text, ModeStack? modes)
    {
        if (CloserFor(text, ModeStack.ModeOf(modes)) is var (terminal, closer)) return new Mend(terminal, text.Length, closer);

        int state = StateAfter(ModeStack.ModeOf(modes), text);
        (int effect, string ending) = state == 0 ? (0, "") : ShortestMatches(state).DefaultIfEmpty((0, "")).First();
        ending += CloserFor(text + ending, ModeStack.ModeOf(modes))?.Closer;
        bool isToken = effect != 0 && _tables.TerminalOf(effect) != Terminals.None;
        if (isToken) return ending.Length > 0 ? new Mend(_tables.TerminalOf(effect), text.Length, ending) : null;

        // A comment may have modes of its own, which each need their end.
        var scanner = new Scanner();
        ModeStack? inner = modes;
        string closed = text + ending;
        while (scanner.End < closed.Length)
        {
            if (Match(scanner, closed.AsSpan(), scanner.End, ref inner) != Terminals.None) return null;
        }

        var endings = new List<string> { ending };
        for (; inner != modes && inner is not null; inner = inner.Outer)
        {
            if (SampleOf(inner.Mode, WayOut) is not { } wayOut) return null;
            endings.Add(wayOut.Text);
        }

        return string.Concat(endings) is { Length: > 0 } all ? new Mend(Terminals.None, text.Length, all) : null;
    }

    /// <summary>If the text has an opener of <c>%until</c> and no closer, the terminal and a text that closes it.</summary>
    private (int Terminal, string Closer)? CloserFor(string text, int mode)
    {
        if (Extended is null || text.Length == 0) return null;
        var scanner = new Scanner();
        scanner.ForgetAllBut(mode, isSkipped: false);
        if (scanner.For(Extended).SampleOfCloser(text.AsSpan()) is not { } closer || Read(text) != Terminals.Undefined) return null;

        // The closer may have to begin a line.
        foreach (string each in new[] { closer, "\n" + closer })
        {
            if (Read(text + each) is not Terminals.Undefined and int terminal) return (terminal, each);
        }

        return null;

        int Read(string whole)
        {
            scanner.Reset();
            scanner.ForgetAllBut(mode, isSkipped: true);
            return _match(scanner, whole.AsSpan(), 0);
        }
    }

    /// <summary>What a token that ends in a state may do.</summary>
    private IEnumerable<int> EffectsOf(int state)
    {
        if (Extended is not null) return Extended.Choices[state].Select(choice => choice.Effect);
        return _tables.EffectOf(state) is not 0 and int effect ? new[] { effect } : Array.Empty<int>();
    }

    private int StateAfter(int mode, string text) => new Scanner().StateAfter(_tables, text.AsSpan(), _tables.StartOf(mode));

    private List<int> FindModes()
    {
        List<int> modes = new() { 0 };
        var seen = new HashSet<int> { -1, 0 };
        for (int i = 0; i < modes.Count; i++)
        {
            modes.AddRange(ShortestMatches(_tables.StartOf(modes[i])).Select(PushedBy).Where(seen.Add).ToList());
        }

        return modes;

        int PushedBy((int Effect, string Text) match) => (_tables.ModeChangeOf(match.Effect) >> 1) - 1;
    }

    private Dictionary<int, Sample> FindSamples(int mode)
    {
        Dictionary<int, Sample> samples = new();
        foreach ((int effect, string text) in ShortestMatches(_tables.StartOf(mode)))
        {
            (int terminal, int change) = (_tables.TerminalOf(effect), _tables.ModeChangeOf(effect));
            bool isWanted = text.Length > 0 && (terminal != WayOut || change == 1);
            if (!isWanted || samples.ContainsKey(terminal)) continue;
            samples.Add(terminal, new Sample(text + CloserFor(text, mode)?.Closer, change));
        }

        return samples;
    }

    /// <summary>A breadth-first search of the DFA. It gives each effect once, with the shortest text that leads to it.</summary>
    private IEnumerable<(int Effect, string Text)> ShortestMatches(int start)
    {
        var reachedFrom = new Dictionary<int, (int State, string Character)> { [start] = (0, "") };
        var effects = new HashSet<int>();
        for (var pending = new Queue<int>(new[] { start }); pending.Count > 0;)
        {
            int state = pending.Dequeue();
            foreach (int effect in EffectsOf(state).Where(effects.Add)) yield return (effect, string.Concat(WayBack(state).Reverse()));
            foreach ((string character, int characterClass) in Alphabet)
            {
                int next = _tables.NextState(state, characterClass);
                if (next == 0 || reachedFrom.ContainsKey(next)) continue;
                reachedFrom.Add(next, (state, character));
                pending.Enqueue(next);
            }
        }

        IEnumerable<string> WayBack(int state)
        {
            for (; state != start; state = reachedFrom[state].State) yield return reachedFrom[state].Character;
        }
    }

    private (string Character, int Class)[] FindAlphabet()
    {
        IEnumerable<int> visible = Enumerable.Range('a', 26).Concat(Enumerable.Range('!', '~' - ' '));
        IEnumerable<int> ascii = new int[] { 'x', '0' }.Concat(visible).Concat(new int[] { ' ', '\n' }).Concat(Enumerable.Range(0, 128));
        IEnumerable<(int Code, int Class)> others = Enumerable.Range(0, _tables.RangeCount)
            .Select(range => (Code: _tables.RangeStart(range), Class: _tables.RangeClass(range)))
            .Where(range => range.Code is < 0xD800 or > 0xDFFF);

        var classes = new HashSet<int> { 0 };
        return ascii.Select(code => (Code: code, Class: _tables.AsciiClass(code))).Concat(others)
            .Where(each => classes.Add(each.Class))
            .Select(each => (char.ConvertFromUtf32(each.Code), each.Class))
            .ToArray();
    }
}
