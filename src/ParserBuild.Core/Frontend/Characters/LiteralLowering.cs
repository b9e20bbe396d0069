using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Patterns;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Characters;

/// <summary>
/// Turns the literals of a scannerless grammar into symbols. The parser can put off a choice only until a nonterminal is built, so
/// most become nonterminals. A word is one for the whole grammar, as a token would be. A class is one for each place under
/// each left side: only then does the class that follows tell whose a character is, and only then can an exclusion remove it.
/// </summary>
internal sealed class LiteralLowering(LiteralSurvey survey, LiteralPlaces places, ExclusionScope exclusions, SymbolTable symbols, DiagnosticBag diagnostics)
{
    private const int MaxSpellings = 1024;

    private readonly Dictionary<object, SymbolDraft> _declared = [];
    private readonly Dictionary<(object Key, Home? Home, bool IsInline), SymbolDraft> _made = [];
    private readonly Dictionary<string, int> _namesakes = [];
    private readonly List<(SymbolDraft Left, SymbolDraft[] Right)> _rules = [];

    public CharacterDrafts Characters => survey.Characters;

    /// <summary>Declares the literals of exclusions and restrictions, which the rules must know of. A choice of words there becomes a list of them.</summary>
    public void DeclareAll(WrittenGrammar written)
    {
        for (int i = 0; i < written.Exclusions.Count; i++) written.Exclusions[i] = written.Exclusions[i] with { Excluded = Split(written.Exclusions[i].Excluded) };
        for (int i = 0; i < written.Restrictions.Count; i++)
        {
            (SourceSpan span, IReadOnlyList<Token> left, IReadOnlyList<Token> right) = written.Restrictions[i];
            written.Restrictions[i] = new WrittenRestriction(span, Split(left), Split(right));
        }

        IEnumerable<Token> words = written.Exclusions.SelectMany(exclusion => exclusion.Excluded)
            .Concat(written.Restrictions.SelectMany(restriction => restriction.Left).Where(word => TerminalsFor(word, isOnLeft: true) is null))
            .Concat(written.Restrictions.SelectMany(restriction => restriction.Right).Where(word => TerminalsFor(word, isOnLeft: false) is null));
        foreach (Token literal in words.Where(word => word.IsLiteral)) Declare(literal);

        List<Token> Split(IReadOnlyList<Token> list) => [.. list.SelectMany(survey.Split)];
    }

    /// <summary>The nonterminal for a literal that a declaration names. Every rule that has the same literal uses it.</summary>
    public SymbolDraft Declare(Token literal)
    {
        object key = KeyOf(literal);
        return _declared.TryGetValue(key, out SymbolDraft? known) ? known : _declared[key] = Lower(literal, home: null, isInline: false);
    }

    /// <summary>The terminals that a word of a restriction stands for; null if it stands for a symbol.</summary>
    /// <remarks>On the left, <c>'/'</c> is the literal of the rules, and not each slash: that would forbid <c>"//"</c> too.</remarks>
    public SymbolDraft[]? TerminalsFor(Token word, bool isOnLeft) => (word.IsLiteral ? survey.ShapeOf(word) : null) switch
    {
        CharacterClass one => survey.TerminalsOf(one.Set),
        Words { Choices: [[var letter]] } when !isOnLeft => survey.TerminalsOf(letter),
        _ => null,
    };

    /// <param name="isAlone">Whether it is all of an alternative of its owner, which then needs no nonterminal between.</param>
    public SymbolDraft Resolve(Token literal, SymbolDraft owner, bool isAlone)
    {
        if (_declared.TryGetValue(KeyOf(literal), out SymbolDraft? declared)) return declared;

        // An exclusion is decided at the reduction to the excluded symbol, so no other reduction may come at its last character.
        bool isExcluded = exclusions.IsExcluded(owner), isBelowLeftSide = exclusions.IsBelowLeftSide(owner);
        var home = new Home(owner, places.Of(literal));
        return survey.ShapeOf(literal) switch
        {
            Words { Choices: [[var letter]] } when isAlone || isExcluded || !(isBelowLeftSide || survey.BeginsLongerLiteral(letter)) => Letter(letter, literal.Span),
            Words { Choices: [[var letter]] } when isBelowLeftSide => Class(letter, literal.Text, literal.Span, home, isInline: false),
            Words words => Lower(literal, home: null, isInline: isAlone || isExcluded || isBelowLeftSide || words.Choices is [[]]),
            CharacterClass => Lower(literal, home, isInline: isExcluded),
            _ => Lower(literal, home, isInline: isAlone),
        };
    }

    public void AddRulesTo(List<RuleDraft> rules)
    {
        foreach ((SymbolDraft left, SymbolDraft[] right) in _rules) rules.Add(new RuleDraft(rules.Count, left, right, left.Span).Linked());
    }

    private object KeyOf(Token literal) => survey.ShapeOf(literal) switch
    {
        Words words => words.Key,
        CharacterClass one => one.Set,
        _ => literal.Text,
    };

    private SymbolDraft Lower(Token literal, Home? home, bool isInline)
    {
        LiteralShape shape = survey.ShapeOf(literal);
        if (shape is CharacterClass one) return Class(one.Set, literal.Text, literal.Span, home, isInline);
        if (_made.TryGetValue((KeyOf(literal), home, isInline), out SymbolDraft? known)) return known;

        SymbolDraft symbol = _made[(KeyOf(literal), home, isInline)] = AddSymbol(literal.Text, literal.Span, isInline);
        if (shape is Words words) AddWords(symbol, words, literal);
        else AddAutomaton(symbol, (Automaton)shape, literal);
        return symbol;
    }

    private SymbolDraft Class(CodePointSet set, string name, SourceSpan span, Home? home, bool isInline)
    {
        if (_made.TryGetValue((set, home, isInline), out SymbolDraft? known)) return known;
        SymbolDraft symbol = _made[(set, home, isInline)] = AddSymbol(name, span, isInline);
        foreach (SymbolDraft terminal in survey.TerminalsOf(set)) _rules.Add((symbol, [terminal]));
        return symbol;
    }

    /// <summary>The cases of a letter are one terminal, unless another literal tells them apart. Then each gets a rule of its own.</summary>
    private SymbolDraft Letter(CodePointSet set, SourceSpan span) =>
        survey.TerminalsOf(set) is [var only] ? only : Class(set, CodePointText.Of(set), span, home: null, isInline: true);

    private void AddWords(SymbolDraft symbol, Words words, Token literal)
    {
        if (words.Choices is [[_, ..] only])
        {
            string text = literal.Kind != TokenKind.Regex ? literal.Value : Words.TextOf(only);
            symbol.Description = only.Length == 1 ? CodePointText.Of(CodePointSet.Of(char.ConvertToUtf32(text, 0))) : literal.Kind == TokenKind.String ? literal.Text : CodePointText.Quote(text);
        }

        foreach (CodePointSet[] word in words.Choices)
        {
            SymbolDraft? declared = words.Choices.Count > 1 && _declared.TryGetValue(Words.KeyOf(word), out SymbolDraft? known) ? known : null;
            _rules.Add((symbol, declared is null ? Array.ConvertAll(word, letter => Letter(letter, literal.Span)) : [declared]));
            if (word.Aggregate(1.0, (count, letter) => count * survey.TerminalsOf(letter).Length) <= MaxSpellings) continue;
            diagnostics.Report(
                Codes.UnfitRegex,
                literal.Span,
                Invariant($"This caseless word needs more than {MaxSpellings:N0} rules, since other literals tell the cases of its letters apart."),
                "Let those classes and strings ignore case too, or write this word in the cases that you need.");
        }
    }

    /// <summary>A nonterminal for each state derives the texts, none empty, that lead to it. So the rules recurse on the left, and the stack stays flat.</summary>
    private void AddAutomaton(SymbolDraft symbol, Automaton automaton, Token literal)
    {
        Dictionary<int, SymbolDraft> states = [];
        foreach (int state in automaton.Edges.Select(edge => edge.To).Distinct()) states.Add(state, AddSymbol(Invariant($"{literal.Text}.{states.Count + 1}"), literal.Span, isInline: false));
        foreach ((int from, CodePointSet set, int to) in automaton.Edges)
        {
            string name = CodePointText.Of(set);
            SymbolDraft read = Class(set, set.Single is null ? name : $"[{name.Substring(1, name.Length - 2)}]", literal.Span, new Home(states[to], 0), isInline: false);
            if (from == automaton.Start) _rules.Add((states[to], [read]));
            if (states.TryGetValue(from, out SymbolDraft? before)) _rules.Add((states[to], [before, read]));
        }

        if (automaton.Accepting.Contains(automaton.Start)) _rules.Add((symbol, []));
        foreach (int state in automaton.Accepting.Where(states.ContainsKey)) _rules.Add((symbol, [states[state]]));
    }

    /// <summary>Names must differ, since EBNF shares the instances that look alike.</summary>
    private SymbolDraft AddSymbol(string name, SourceSpan span, bool isInline)
    {
        int copy = isInline ? 1 : _namesakes[name] = _namesakes.TryGetValue(name, out int earlier) ? earlier + 1 : 1;
        var symbol = new SymbolDraft(copy == 1 ? name : Invariant($"{name}@{copy}"), SymbolKind.Nonterminal, span) { IsSpelling = true, IsInline = isInline };
        symbols.AddUnnamed(symbol);
        return symbol;
    }

    /// <summary>Where a nonterminal is used that is not for the whole grammar.</summary>
    private sealed record Home(SymbolDraft Owner, int Place);
}
