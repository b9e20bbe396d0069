using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Errors;

/// <summary>The tokens and described phrases that could come at some place, and the few words that a message has for them.</summary>
internal sealed class Expectation
{
    // The four of a calculator are still worth naming.
    private const int OperatorsInCrowd = 5;

    // SQL can expect hundreds of keywords; the message stays one line.
    private const int MaxNamed = 12;

    private readonly string[] _names;

    // Null for code from release 0.1.0, which holds no rules.
    private readonly ErrorGrammar? _grammar;

    // Where Tokens are only some of those that could come, all of them.
    private List<int> _allTokens;

    public Expectation(string[] terminalNames, ErrorGrammar? grammar, List<int> tokens, List<Phrase> phrases) =>
        (_names, _grammar, _allTokens, Tokens, Phrases) = (terminalNames, grammar, tokens, tokens, phrases);

    /// <summary>In the order of their numbers, but with the end of input last.</summary>
    public List<int> Tokens { get; }

    public List<Phrase> Phrases { get; }

    public List<string> Names => Tokens.ConvertAll(NameOf);

    public string NameOf(int terminal) => _names[terminal];

    /// <summary>Tries each terminal on a stack.</summary>
    /// <param name="terminalNames">What messages call them.</param>
    /// <param name="tables">The table that the stack belongs to; null for code from release 0.1.0.</param>
    /// <param name="stack">The stack.</param>
    public static Expectation Of(string[] terminalNames, IErrorTables? tables, IPlaceProbe stack)
    {
        Phrase[] described = tables?.Errors.Phrases ?? Array.Empty<Phrase>();
        List<int>? places = described.Length > 0 ? new() : null;
        var awaited = new HashSet<Phrase>();
        List<int> tokens = new();
        for (int terminal = Terminals.Undefined + 1; terminal < terminalNames.Length; terminal++) Try(terminal);
        Try(Terminals.End);
        return new Expectation(terminalNames, tables?.Errors, tokens, described.Where(awaited.Contains).ToList());

        void Try(int terminal)
        {
            places?.Clear();
            if (!stack.CanShift(terminal, places)) return;
            tokens.Add(terminal);
            foreach (Phrase phrase in described.Where(phrase => phrase.CanBeginWith(terminal)))
            {
                if (places!.Exists(place => tables!.Awaits(place, phrase.Nonterminal))) awaited.Add(phrase);
            }
        }
    }

    /// <summary>"a", "a or b", "a, b or c". A long list ends with a count.</summary>
    public static string Enumerate(IReadOnlyList<string> names)
    {
        if (names.Count <= 1) return string.Concat(names);
        return names.Count <= MaxNamed
            ? $"{string.Join(", ", names.Take(names.Count - 1))} or {names[names.Count - 1]}"
            : FormattableString.Invariant($"{string.Join(", ", names.Take(MaxNamed - 2))} or one of {names.Count - MaxNamed + 2} more");
    }

    /// <summary>Some of the tokens, with the phrases that they can begin.</summary>
    public Expectation Only(List<int> tokens) =>
        new(_names, _grammar, tokens, Phrases.FindAll(phrase => tokens.Exists(phrase.CanBeginWith))) { _allTokens = _allTokens };

    /// <summary>The words for a message: <c>'then' or an operator</c>. They are empty if nothing could come.</summary>
    public override string ToString() => Enumerate(_grammar is null ? Names : Summarise(_grammar));

    private List<string> Summarise(ErrorGrammar grammar)
    {
        List<Phrase> phrases = Phrases.FindAll(phrase => !Phrases.Exists(other => other.Covers(phrase)));
        List<int> tokens = Tokens.FindAll(token => token != Terminals.End && !phrases.Exists(phrase => phrase.CanBeginWith(token)));
        bool isCrowd = tokens.Count(token => grammar.Roles[token] == TerminalRole.Operator) >= OperatorsInCrowd;
        if (isCrowd) tokens.RemoveAll(token => grammar.Roles[token] == TerminalRole.Operator);

        // The 'do' of Lua is a link after a condition, and only one beginning among many where a statement can come.
        HashSet<int> beginnings = grammar.Rules.BeginningsOfChoices(_allTokens);
        List<string> words = tokens.FindAll(Leads).ConvertAll(NameOf);
        words.AddRange(phrases.Select(phrase => phrase.Name).Distinct());
        if (isCrowd) words.Add("an operator");

        List<int> others = tokens.FindAll(token => !Leads(token));
        if (Tokens.Contains(Terminals.End)) others.Add(Terminals.End);
        bool willBeCut = words.Count + others.Count > MaxNamed;
        words.AddRange(others.OrderBy(token => willBeCut ? Obviousness(token) : 0).Select(NameOf));
        return words;

        bool Leads(int token) => grammar.Roles[token] < TerminalRole.Operator && !beginnings.Contains(token);

        // If not all can be named, those go unsaid that the reader would guess: the many that begin a phrase or stand for a name.
        int Obviousness(int token)
        {
            if (!beginnings.Contains(token)) return 0;
            bool hasOneText = _names[token].FirstOrDefault() == '\'';
            return grammar.Roles.IsUsableAsName(token) ? 3 : hasOneText ? 2 : 1;
        }
    }
}
