using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>
/// Checks the restrictions and exclusions before any state is built. Only test ART1 comes from the thesis. Each other
/// check shows a grammar that passes all of the thesis's tests and would still get a wrong parser.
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
        // Test ART1. A restriction works by holding a reduction back, and a terminal is never reduced.
        if (restriction.Left.FirstOrDefault(symbol => symbol.IsTerminal) is { } terminal)
        {
            refusals.Add(
                Codes.RestrictedTerminal,
                restriction.Span,
                $"The terminal {terminal} cannot stand on the left of -/-.",
                $"Give it a nonterminal of its own, whose only rule is {terminal}, and use and restrict that.");
        }

        // No lookahead shows an empty symbol.
        // With  s: a x;  a: w;  w: 'a';  x: %empty;  and  w -/- x  the parser would accept "a".
        if (restriction.Right.FirstOrDefault(relations.IsNullable) is { } nullable)
        {
            refusals.Add(
                Codes.NullableBanned,
                restriction.Span,
                $"{nullable} cannot stand on the right of -/-, because it can be empty, "
                    + "and then no lookahead shows it.",
                $"Name the symbols that {nullable} begins with, or a form of it that is never empty.");
        }
    }

    // Neither side of an exclusion may be empty.
    // With  s: 'b' e | e;  e: %empty;  f: 'b';  and f excluded from e, the parser would reject "b".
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

    // The excluded symbol may not be part of the left side, and may not hold an exclusion itself.
    // With  s: e;  e: a;  a: f;  f: 'a';  and f excluded from e, the parser would accept "a".
    private bool CheckNotNested(Exclusion exclusion)
    {
        (Symbol left, Symbol excluded) = (exclusion.Left, exclusion.Excluded);
        if (descendants.Of(left).Contains(excluded.Index))
        {
            Refuse(
                $"{left} is itself built from {excluded}",
                $"Take {excluded} out of the rules of {left}, or exclude a copy of it under another name.");
            return false;
        }

        SymbolSet parts = descendants.Of(excluded);
        Symbol? inner = _grammar.Exclusions.FirstOrDefault(other => parts.Contains(other.Left.Index))?.Left;
        if (inner is null) return true;
        string reason = inner == excluded
            ? $"{excluded} has an exclusion of its own"
            : $"{excluded} is built from {inner}, which has an exclusion";
        Refuse(reason, $"Spell {excluded} out in symbols that have none.");
        return false;

        void Refuse(string why, string remedy) =>
            refusals.Add(Codes.NestedExclusion, exclusion.Span, $"{Refusals.Cannot(exclusion)}, because {why}.", remedy);
    }

    // Where a restriction rules the excluded symbol out, nothing holds the left side back, so it needs the same ban.
    // With  s: e 'c';  e: 'b';  f: 'b';  f -/- 'c'  and f excluded from e, the parser would accept "bc".
    private void CheckRestrictedAlike(Exclusion exclusion)
    {
        foreach (Restriction restriction in _grammar.Restrictions)
        {
            if (FindDifference(exclusion, restriction) is not { } difference) continue;
            if (!refusals.IsNew(Codes.UnevenRestriction, restriction)) continue;
            string problem = $"{Refusals.Cannot(exclusion)}, because {difference.Why}: where the restriction rules "
                + $"{exclusion.Excluded} out, its text would pass as {exclusion.Left}.";
            refusals.Add(Codes.UnevenRestriction, restriction.Span, problem, difference.Remedy);
        }
    }

    /// <summary>How the restriction binds the excluded symbol more than the left side. Null if it does not.</summary>
    private Difference? FindDifference(Exclusion exclusion, Restriction restriction)
    {
        (Symbol left, Symbol excluded) = (exclusion.Left, exclusion.Excluded);
        if (restriction.Left.Concat(restriction.Right).FirstOrDefault(IsPart) is { } part)
        {
            return new Difference(
                $"its part {part} has a restriction",
                $"Restrict {excluded} and {left} as wholes, or give {excluded} a copy of {part} that has no restriction.");
        }

        if (restriction.Left.Contains(excluded) && restriction.Right.FirstOrDefault(MayFollowLeft) is { } after)
        {
            return new Difference(
                $"\"{excluded} -/- {after}\" holds and \"{left} -/- {after}\" does not",
                $"Add {left} to the left of this restriction.");
        }

        if (restriction.Right.Contains(excluded) && restriction.Left.FirstOrDefault(MayPrecedeLeft) is { } before)
        {
            return new Difference(
                $"\"{before} -/- {excluded}\" holds and \"{before} -/- {left}\" does not",
                $"Add {left} to the right of this restriction.");
        }

        return null;

        bool IsPart(Symbol symbol) =>
            !symbol.IsTerminal && symbol != excluded && descendants.Of(excluded).Contains(symbol.Index);

        bool MayFollowLeft(Symbol symbol) => !IsBanned(left, symbol);

        bool MayPrecedeLeft(Symbol symbol) => !IsBanned(symbol, left);
    }

    private bool IsBanned(Symbol left, Symbol right) =>
        _grammar.Restrictions.Any(restriction => restriction.Left.Contains(left) && restriction.Right.Contains(right));

    // A nonterminal that derives just itself normally shows as a conflict, but a restriction can hide that.
    // With  s: a b;  a: b;  b: 'a' | b;  and  a -/- b  there is no conflict, and the parser would loop on "a".
    private void CheckNoCycle(CancellationToken cancel)
    {
        var derives = new Digraph(_grammar.Symbols.Length);
        foreach (Rule rule in _grammar.Rules)
        {
            foreach (Symbol symbol in StandingAlone(rule)) derives.Add(rule.Left.Index, symbol.Index);
        }

        SymbolSet[] derived = relations.Reach(derives, cancel);
        if (Array.Find(_grammar.Rules, IsCyclic) is not { } cyclic) return;
        refusals.Add(
            Codes.CycleUnderNslr,
            cyclic.Span,
            $"{cyclic.Left} derives just itself, by way of \"{cyclic}\", so the parser could loop for ever.",
            "Remove a rule of the cycle, or make it consume input.");

        bool IsCyclic(Rule rule) => StandingAlone(rule).Any(symbol => derived[symbol.Index].Contains(rule.Left.Index));
    }

    /// <summary>The symbols of a right side beside which all the others can be empty.</summary>
    private Symbol[] StandingAlone(Rule rule)
    {
        Symbol[] neverEmpty = Array.FindAll(rule.Right, symbol => !relations.IsNullable(symbol));
        if (neverEmpty.Length == 0) return rule.Right;
        return neverEmpty.Length == 1 ? neverEmpty : [];
    }

    private sealed record Difference(string Why, string Remedy);
}
