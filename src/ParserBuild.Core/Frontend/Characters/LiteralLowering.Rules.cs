using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Patterns;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Characters;

// Makes the nonterminal and the rules for each shape of literal.
internal sealed partial class LiteralLowering
{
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
