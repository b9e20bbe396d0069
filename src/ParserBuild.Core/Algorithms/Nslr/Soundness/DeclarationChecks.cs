using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>
/// The tests that need no states. Only ART1 is the thesis's. Each of the others gives a grammar that passes all of the
/// thesis's tests and gets a wrong parser.
/// </summary>
internal sealed class DeclarationChecks(SymbolRelations relations, Descendants descendants, Refusals refusals)
{
    private readonly Grammar _grammar = relations.Grammar;

    public void Run(CancellationToken cancel)
    {
        foreach (Restriction restriction in _grammar.Restrictions) CheckSides(restriction);
        foreach (Exclusion exclusion in _grammar.Exclusions)
        {
            cancel.ThrowIfCancellationRequested();
            if (CheckNotEmpty(exclusion) && CheckNotNested(exclusion)) CheckRestrictedAlike(exclusion);
        }

        if (refusals.All.Count == 0) CheckNoCycle(cancel);
    }

    private void CheckSides(Restriction restriction)
    {
        // ART1: a restriction works by holding a reduction back, and a terminal needs none.
        if (restriction.Left.FirstOrDefault(symbol => symbol.IsTerminal) is { } terminal)
        {
            refusals.Add(
                Codes.RestrictedTerminal,
                restriction.Span,
                $"The terminal {terminal} cannot stand on the left of -/-.",
                $"Give it a nonterminal of its own, whose only rule is {terminal}, and use and restrict that.");
        }

        // S: A X; A: W; W: 'a'; X: %empty; W -/- X would accept "a".
        if (restriction.Right.FirstOrDefault(relations.IsNullable) is { } nullable)
        {
            refusals.Add(
                Codes.NullableBanned,
                restriction.Span,
                $"{nullable} cannot stand on the right of -/-, because it can be empty, and then no lookahead shows it.",
                $"Name the symbols that {nullable} begins with, or a form of it that is never empty.");
        }
    }

    // S: 'b' E | E; E: %empty; F: 'b'; E # F would reject "b".
    private bool CheckNotEmpty(Exclusion exclusion)
    {
        Symbol empty = relations.IsNullable(exclusion.Excluded) ? exclusion.Excluded : exclusion.Left;
        if (!relations.IsNullable(empty)) return true;
        if (refusals.IsNew(Codes.NullableExclusion, empty))
        {
            refusals.Add(
                Codes.NullableExclusion,
                exclusion.Span,
                $"{Refusals.Cannot(exclusion)}, because {empty} can be empty.",
                $"Make {empty} match at least one symbol, and make it optional where it is used.");
        }

        return false;
    }

    // S: E; E: A; A: F; F: 'a'; E # F would accept "a".
    private bool CheckNotNested(Exclusion exclusion)
    {
        (Symbol left, Symbol excluded) = (exclusion.Left, exclusion.Excluded);
        if (descendants.Of(left).Contains(excluded.Index))
        {
            string remedy = $"Take {excluded} out of the rules of {left}, or exclude a copy of it under another name.";
            refusals.Add(Codes.NestedExclusion, exclusion.Span, $"{Refusals.Cannot(exclusion)}, because {left} is itself built from {excluded}.", remedy);
            return false;
        }

        if (_grammar.Exclusions.FirstOrDefault(other => descendants.Of(excluded).Contains(other.Left.Index))?.Left is not { } inner) return true;
        string why = inner == excluded ? $"{excluded} has an exclusion of its own" : $"{excluded} is built from {inner}, which has an exclusion";
        refusals.Add(Codes.NestedExclusion, exclusion.Span, $"{Refusals.Cannot(exclusion)}, because {why}.", $"Spell {excluded} out in symbols that have none.");
        return false;
    }

    // S: E 'c'; E: 'b'; F: 'b'; F -/- 'c'; E # F would accept "bc": where F is ruled out, nothing holds E back.
    private void CheckRestrictedAlike(Exclusion exclusion)
    {
        (Symbol left, Symbol excluded) = (exclusion.Left, exclusion.Excluded);
        foreach (Restriction restriction in _grammar.Restrictions)
        {
            if (restriction.Left.Concat(restriction.Right).FirstOrDefault(IsPart) is { } part)
            {
                Refuse(restriction, $"its part {part} has a restriction", $"Restrict {excluded} and {left} as wholes, or give {excluded} a copy of {part} that has no restriction.");
            }
            else if (restriction.Left.Contains(excluded) && restriction.Right.FirstOrDefault(next => !IsBanned(left, next)) is { } after)
            {
                Refuse(restriction, $"\"{excluded} -/- {after}\" holds and \"{left} -/- {after}\" does not", $"Add {left} to the left of this restriction.");
            }
            else if (restriction.Right.Contains(excluded) && restriction.Left.FirstOrDefault(previous => !IsBanned(previous, left)) is { } before)
            {
                Refuse(restriction, $"\"{before} -/- {excluded}\" holds and \"{before} -/- {left}\" does not", $"Add {left} to the right of this restriction.");
            }
        }

        bool IsPart(Symbol symbol) => !symbol.IsTerminal && symbol != excluded && descendants.Of(excluded).Contains(symbol.Index);

        void Refuse(Restriction restriction, string why, string remedy)
        {
            if (!refusals.IsNew(Codes.UnevenRestriction, restriction)) return;
            string problem = $"{Refusals.Cannot(exclusion)}, because {why}: where the restriction rules {excluded} out, its text would pass as {left}.";
            refusals.Add(Codes.UnevenRestriction, restriction.Span, problem, remedy);
        }
    }

    private bool IsBanned(Symbol left, Symbol right) =>
        _grammar.Restrictions.Any(restriction => restriction.Left.Contains(left) && restriction.Right.Contains(right));

    // S: A B; A: B; B: 'a' | B; A -/- B has no conflict, and would loop on "a".
    private void CheckNoCycle(CancellationToken cancel)
    {
        var derives = new Digraph(_grammar.Symbols.Length);
        foreach (Rule rule in _grammar.Rules)
        {
            foreach (Symbol symbol in StandingAlone(rule)) derives.Add(rule.Left.Index, symbol.Index);
        }

        SymbolSet[] derived = relations.Reach(derives, cancel);
        if (Array.Find(_grammar.Rules, rule => StandingAlone(rule).Any(symbol => derived[symbol.Index].Contains(rule.Left.Index))) is not { } cyclic) return;
        refusals.Add(
            Codes.CycleUnderNslr,
            cyclic.Span,
            $"{cyclic.Left} derives just itself, by way of \"{cyclic}\", so the parser could loop for ever.",
            "Remove a rule of the cycle, or make it consume input.");
    }

    /// <summary>The symbols of a right side beside which all the others can be empty.</summary>
    private Symbol[] StandingAlone(Rule rule) => Array.FindAll(rule.Right, symbol => !relations.IsNullable(symbol)) switch
    {
        [] => rule.Right,
        [var only] => [only],
        _ => [],
    };
}
