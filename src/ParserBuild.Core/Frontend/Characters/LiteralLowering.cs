using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Patterns;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Characters;

/// <summary>Turns the literals of a scannerless grammar into symbols and rules.</summary>
/// <remarks>
/// A noncanonical parser can put off a choice only until it has built a nonterminal, so most literals become
/// nonterminals. A word gets one for the whole grammar, as if it were a token. A class gets one for each left side and
/// each of the <see cref="LiteralPlaces"/> under it. The nonterminal then tells the parser which rule a character
/// belongs to, and an exclusion can remove it without harm to other rules.
/// In <c>s: "if" x "if" /[0-9]/ ; x: /[0-9]/ ;</c> there is one nonterminal <c>"if"</c> with the rule <c>'i' 'f'</c>,
/// but there are two for the digits: <c>/[0-9]/</c> for s and <c>/[0-9]/@2</c> for x.
/// </remarks>
internal sealed class LiteralLowering
{
    private const int MaxSpellings = 1024;

    private readonly LiteralSurvey _survey;
    private readonly LiteralPlaces _places;
    private readonly ExclusionScope _scope;
    private readonly SymbolTable _symbols;
    private readonly DiagnosticBag _diagnostics;
    private readonly Dictionary<object, SymbolDraft> _declared = [];
    private readonly Dictionary<Variant, SymbolDraft> _made = [];
    private readonly Namesakes _names = new();
    private readonly List<(SymbolDraft Left, SymbolDraft[] Right)> _rules = [];

    public LiteralLowering(
        LiteralSurvey survey, WrittenGrammar written, ExclusionScope scope, SymbolTable symbols, DiagnosticBag diagnostics)
    {
        _survey = survey;
        _places = new LiteralPlaces(written);
        _scope = scope;
        _symbols = symbols;
        _diagnostics = diagnostics;
        Exclusions = written.Exclusions.ConvertAll(each => each with { Excluded = Split(each.Excluded) });
        Restrictions = written.Restrictions.ConvertAll(each => each with { Left = Split(each.Left), Right = Split(each.Right) });
        DeclareLiteralsOfExclusionsAndRestrictions();
    }

    public CharacterDrafts Characters => _survey.Characters;

    /// <summary>
    /// The written exclusions, in which a choice such as <c>/if|then/</c> has become a list of its words.
    /// </summary>
    public List<WrittenExclusion> Exclusions { get; }

    /// <summary>The written restrictions, changed like <see cref="Exclusions"/>.</summary>
    public List<WrittenRestriction> Restrictions { get; }

    /// <summary>
    /// The nonterminal for a literal that a declaration names. Every rule that has the same literal uses it.
    /// </summary>
    public SymbolDraft Declare(Token literal)
    {
        object key = KeyOf(literal);
        if (_declared.TryGetValue(key, out SymbolDraft? known)) return known;

        SymbolDraft symbol = Lower(literal, home: null, isInline: false);
        _declared.Add(key, symbol);
        return symbol;
    }

    /// <summary>The terminals that a word of a restriction stands for; null if it stands for a nonterminal.</summary>
    /// <remarks>
    /// On the left, <c>'/'</c> means that literal in the rules. If it meant every slash, then <c>'/' -/- '/'</c> would
    /// also forbid the literal <c>"//"</c>.
    /// </remarks>
    public SymbolDraft[]? TerminalsFor(Token word, bool isOnLeft) => (word.IsLiteral ? _survey.ShapeOf(word) : null) switch
    {
        CharacterClass one => _survey.TerminalsOf(one.Set),
        Words { Choices: [[var letter]] } when !isOnLeft => _survey.TerminalsOf(letter),
        _ => null,
    };

    /// <summary>The symbol for a literal in a rule.</summary>
    /// <param name="owner">The named nonterminal in whose rules it stands.</param>
    /// <param name="isAlone">
    /// Whether it is a whole alternative of its owner, which can then serve as its nonterminal.
    /// </param>
    public SymbolDraft Resolve(Token literal, SymbolDraft owner, bool isAlone)
    {
        if (_declared.TryGetValue(KeyOf(literal), out SymbolDraft? declared)) return declared;

        // An exclusion is decided when the excluded symbol is reduced, so no other reduction may come at its last
        // character. The literals in the rules of that symbol are therefore inlined.
        bool isExcluded = _scope.IsExcluded(owner);
        bool isBelowLeftSide = _scope.IsBelowLeftSide(owner);
        var home = new Home(owner, _places.Of(literal));
        LiteralShape shape = _survey.ShapeOf(literal);
        if (shape is Words { Choices: [[var letter]] })
        {
            if (isAlone || isExcluded) return Letter(letter, literal.Span);
            if (isBelowLeftSide) return Class(letter, literal.Text, literal.Span, home, isInline: false);
            if (!_survey.BeginsLongerLiteral(letter)) return Letter(letter, literal.Span);
        }

        return shape switch
        {
            Words { Choices: [[]] } => Lower(literal, home: null, isInline: true),
            Words => Lower(literal, home: null, isInline: isAlone || isExcluded || isBelowLeftSide),
            CharacterClass => Lower(literal, home, isInline: isExcluded),
            _ => Lower(literal, home, isInline: isAlone),
        };
    }

    /// <summary>Adds the rules of all the nonterminals that were made for literals.</summary>
    public void AddRulesTo(List<RuleDraft> rules)
    {
        foreach ((SymbolDraft left, SymbolDraft[] right) in _rules)
        {
            rules.Add(new RuleDraft(rules.Count, left, right, left.Span).Linked());
        }
    }

    /// <summary>What a syntax error calls a literal that is one word.</summary>
    private static string Describe(Token literal, CodePointSet[] word)
    {
        string text = literal.Kind == TokenKind.Regex ? Words.TextOf(word) : literal.Value;
        if (word.Length == 1) return CodePointText.Of(CodePointSet.Of(char.ConvertToUtf32(text, 0)));
        return literal.Kind == TokenKind.String ? literal.Text : CodePointText.Quote(text);
    }

    /// <summary>A set as a class, in brackets even if it has only one member.</summary>
    private static string NameAsClass(CodePointSet set)
    {
        string name = CodePointText.Of(set);
        return set.Single is null ? name : $"[{name.Substring(1, name.Length - 2)}]";
    }

    private List<Token> Split(IReadOnlyList<Token> words) => [.. words.SelectMany(_survey.Split)];

    // These come before any rule, because the rules must use the same nonterminals for them.
    private void DeclareLiteralsOfExclusionsAndRestrictions()
    {
        IEnumerable<Token> excluded = Exclusions.SelectMany(exclusion => exclusion.Excluded);
        IEnumerable<Token> left = Restrictions.SelectMany(each => each.Left).Where(word => TerminalsFor(word, isOnLeft: true) is null);
        IEnumerable<Token> right = Restrictions.SelectMany(each => each.Right).Where(word => TerminalsFor(word, isOnLeft: false) is null);
        foreach (Token word in excluded.Concat(left).Concat(right))
        {
            if (word.IsLiteral) Declare(word);
        }
    }

    /// <summary>Equal for words, and for classes, that match the same text however they are written.</summary>
    private object KeyOf(Token literal) => _survey.ShapeOf(literal) switch
    {
        Words words => words.Key,
        CharacterClass one => one.Set,
        _ => literal.Text,
    };

    private SymbolDraft Lower(Token literal, Home? home, bool isInline)
    {
        LiteralShape shape = _survey.ShapeOf(literal);
        if (shape is CharacterClass one) return Class(one.Set, literal.Text, literal.Span, home, isInline);

        var variant = new Variant(KeyOf(literal), home, isInline);
        if (_made.TryGetValue(variant, out SymbolDraft? known)) return known;

        SymbolDraft symbol = AddSymbol(literal.Text, literal.Span, isInline);
        _made.Add(variant, symbol);
        if (shape is Words words) AddWords(symbol, words, literal);
        else AddAutomaton(symbol, (Automaton)shape, literal);
        return symbol;
    }

    /// <summary>A nonterminal with a rule for each terminal in a set.</summary>
    private SymbolDraft Class(CodePointSet set, string name, SourceSpan span, Home? home, bool isInline)
    {
        var variant = new Variant(set, home, isInline);
        if (_made.TryGetValue(variant, out SymbolDraft? known)) return known;

        SymbolDraft symbol = AddSymbol(name, span, isInline);
        _made.Add(variant, symbol);
        foreach (SymbolDraft terminal in _survey.TerminalsOf(set)) _rules.Add((symbol, [terminal]));
        return symbol;
    }

    /// <summary>
    /// The terminal for a letter. If other literals tell its cases apart, it is an inlined class of them.
    /// </summary>
    private SymbolDraft Letter(CodePointSet set, SourceSpan span) =>
        _survey.TerminalsOf(set) is [var only] ? only : Class(set, CodePointText.Of(set), span, home: null, isInline: true);

    private void AddWords(SymbolDraft symbol, Words words, Token literal)
    {
        if (words.Choices is [[_, ..] only]) symbol.Description = Describe(literal, only);
        foreach (CodePointSet[] word in words.Choices)
        {
            // A word of a choice uses the nonterminal that a declaration has made for it.
            SymbolDraft? declared = null;
            bool isDeclared = words.Choices.Count > 1 && _declared.TryGetValue(Words.KeyOf(word), out declared);
            _rules.Add((symbol, isDeclared ? [declared!] : Array.ConvertAll(word, letter => Letter(letter, literal.Span))));
            CheckSpellings(word, literal);
        }
    }

    private void CheckSpellings(CodePointSet[] word, Token literal)
    {
        double spellings = word.Aggregate(1.0, (count, letter) => count * _survey.TerminalsOf(letter).Length);
        if (spellings <= MaxSpellings) return;
        _diagnostics.Report(
            Codes.UnfitRegex,
            literal.Span,
            Invariant($"This caseless word needs more than {MaxSpellings:N0} rules, ")
            + "since other literals tell the cases of its letters apart.",
            "Let those classes and strings ignore case too, or write this word in the cases that you need.");
    }

    /// <summary>
    /// Makes a nonterminal for each state of a DFA, which derives the nonempty texts that lead to that state.
    /// The rules then recurse on the left, so the parser's stack stays flat.
    /// </summary>
    private void AddAutomaton(SymbolDraft symbol, Automaton automaton, Token literal)
    {
        Dictionary<int, SymbolDraft> states = [];
        foreach (int state in automaton.Edges.Select(edge => edge.To).Distinct())
        {
            string name = Invariant($"{literal.Text}.{states.Count + 1}");
            states.Add(state, AddSymbol(name, literal.Span, isInline: false));
        }

        foreach ((int from, CodePointSet set, int to) in automaton.Edges)
        {
            SymbolDraft read = Class(set, NameAsClass(set), literal.Span, new Home(states[to], Place: 0), isInline: false);
            if (from == automaton.Start) _rules.Add((states[to], [read]));
            if (states.TryGetValue(from, out SymbolDraft? before)) _rules.Add((states[to], [before, read]));
        }

        if (automaton.Accepting.Contains(automaton.Start)) _rules.Add((symbol, []));
        foreach (int state in automaton.Accepting.Where(states.ContainsKey)) _rules.Add((symbol, [states[state]]));
    }

    private SymbolDraft AddSymbol(string name, SourceSpan span, bool isInline)
    {
        // EBNF shares the instances whose arguments have the same names, so symbols that stay need names of their own.
        string ownName = isInline ? name : _names.Take(name);
        var symbol = new SymbolDraft(ownName, SymbolKind.Nonterminal, span) { IsSpelling = true, IsInline = isInline };
        _symbols.AddUnnamed(symbol);
        return symbol;
    }

    /// <summary>The one place under one nonterminal in which a symbol is used.</summary>
    private sealed record Home(SymbolDraft Owner, int Place);

    /// <summary>Uses of a literal share a symbol if they agree in all of this.</summary>
    /// <param name="Home">Null for a symbol that serves the whole grammar.</param>
    private sealed record Variant(object Key, Home? Home, bool IsInline);
}
