using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>
/// Warns of a recursion that needs no token but the end of input. A parser can read the end any number of times, so it
/// would loop.
/// </summary>
/// <remarks>
/// Let a nonterminal A derive x A y. A parser can enter A without end if x is nothing but ends, as in <c>a: EOF a</c>.
/// It can finish A without end if x and y are both nothing but ends, as in <c>a: a EOF</c>. A round that needs any
/// other token is sound: <c>lines: lines WORD EOF</c>, or <c>block: '{' block EOF</c>, which reads one end for each
/// brace.
/// </remarks>
internal sealed class RepeatedEndCheck
{
    private static readonly string[] WordsThatEndTheParse = ["YYACCEPT", "YYAccept", "YYABORT", "YYAbort", "throw"];

    private readonly Grammar _grammar;

    // By symbol number: whether it can match where the input has ended, perhaps by being empty.
    private readonly bool[] _fitsAtEnd;

    // For each symbol that can read the end there: the rule below it that names the end. The end itself has null.
    private readonly Dictionary<Symbol, Rule?> _readsEndIn;

    private RepeatedEndCheck(Grammar grammar)
    {
        _grammar = grammar;
        var fits = new Deduction(grammar.Symbols.Length);
        fits.Add(grammar.End.Index, []);
        foreach (Rule rule in grammar.Rules.Where(ParseGoesOnAfter))
        {
            fits.Add(rule.Left.Index, Array.ConvertAll(rule.Right, symbol => symbol.Index));
        }

        _fitsAtEnd = fits.Solve();
        _readsEndIn = FindReadersOfEnd();
    }

    public static void Run(Grammar grammar, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (!grammar.NamesEnd) return;
        var check = new RepeatedEndCheck(grammar);
        IEnumerable<Descent> entering = check.OnCycles(check.Entering, cancel);
        IEnumerable<Descent> finishing = check.OnCycles(check.Finishing, cancel);

        // One rule that names the end is one mistake, however many lists lead to it.
        HashSet<Rule> blamed = [];
        foreach (Descent descent in entering.Concat(finishing))
        {
            Rule reader = check._readsEndIn[descent.EndReader!] ?? descent.Rule;
            if (blamed.Add(reader)) check.Report(descent.Rule, reader, diagnostics);
        }
    }

    private Dictionary<Symbol, Rule?> FindReadersOfEnd()
    {
        ILookup<Symbol, Rule> uses = _grammar.Rules.Where(FitsAtEnd)
            .SelectMany(rule => rule.Right, (rule, part) => (Part: part, Rule: rule))
            .ToLookup(use => use.Part, use => use.Rule);
        Dictionary<Symbol, Rule?> readers = new() { [_grammar.End] = null };
        foreach (Symbol part in Reachable.From([_grammar.End], symbol => uses[symbol].Select(rule => rule.Left)))
        {
            foreach (Rule rule in uses[part])
            {
                if (!readers.ContainsKey(rule.Left)) readers[rule.Left] = readers[part] ?? rule;
            }
        }

        return readers;
    }

    /// <summary>The parts of a rule that a parser can enter after the input has ended.</summary>
    private IEnumerable<Descent> Entering(Rule rule)
    {
        Symbol? reader = null;
        foreach (Symbol part in rule.IsExclusion ? [] : rule.Right)
        {
            yield return new Descent(rule, part, reader);
            if (!FitsAtEnd(part)) break;
            if (_readsEndIn.ContainsKey(part)) reader ??= part;
        }
    }

    /// <summary>The parts of a rule after which a parser can finish it with no token but the end.</summary>
    private IEnumerable<Descent> Finishing(Rule rule)
    {
        int needingTokens = rule.Right.Count(part => !FitsAtEnd(part));
        if (needingTokens > 1 || !ParseGoesOnAfter(rule)) yield break;
        Symbol? reader = null;
        foreach (Symbol part in Enumerable.Reverse(rule.Right))
        {
            if (needingTokens == 0 || !FitsAtEnd(part)) yield return new Descent(rule, part, reader);
            if (_readsEndIn.ContainsKey(part)) reader ??= part;
        }
    }

    /// <summary>The descents that read the end and lie on a cycle of descents.</summary>
    private List<Descent> OnCycles(Func<Rule, IEnumerable<Descent>> descentsOf, CancellationToken cancel)
    {
        List<Descent> descents = [.. _grammar.Rules.SelectMany(descentsOf)];
        var graph = new Digraph(_grammar.Symbols.Length);
        foreach (Descent descent in descents) graph.Add(descent.Rule.Left.Index, descent.Part.Index);
        object[] component = graph.Components(cancel);
        return descents.FindAll(descent =>
            descent.EndReader is not null && component[descent.Rule.Left.Index] == component[descent.Part.Index]);
    }

    private bool FitsAtEnd(Symbol symbol) => _fitsAtEnd[symbol.Index];

    private bool FitsAtEnd(Rule rule) => Array.TrueForAll(rule.Right, FitsAtEnd) && ParseGoesOnAfter(rule);

    // In "line: EOF { YYACCEPT; }" the action stops the list. With an "if" it might not.
    private bool ParseGoesOnAfter(Rule rule)
    {
        IEnumerable<CodeToken> code = rule.Code?.Code.Tokens ?? [];
        IEnumerable<string> words = code.Where(token => token.Kind == CodeTokenKind.Identifier)
            .Select(token => token.Span.Text);
        return !rule.IsExclusion && (words.Contains("if") || !words.Any(WordsThatEndTheParse.Contains));
    }

    private void Report(Rule recursive, Rule reader, DiagnosticBag diagnostics)
    {
        string repeats = recursive == reader ? "is recursive" : $"can be repeated through {Wording.Cite(recursive, _grammar)}";
        diagnostics.Report(
            Codes.EndRepeated,
            reader.Span,
            $"The end of input can be taken again and again: \"{reader}\" reads it, "
            + $"and {repeats} with no other token in between.",
            "Take the end of input out of the recursion and put it after the list, "
            + "or let each round need a token, as \"line : WORD (NL | EOF)\" does.");
    }

    /// <summary>A step from the left side of a rule down to one of its parts.</summary>
    /// <param name="EndReader">A symbol beside the part that reads the end on the way; null if none does.</param>
    private sealed record Descent(Rule Rule, Symbol Part, Symbol? EndReader);
}
