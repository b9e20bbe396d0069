using ParserBuild.Core.Algorithms.Lr.Decisions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;
using ParserBuild.Core.Transforms.Levels;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>
/// Writes the <see cref="SpineLevels"/> into the grammar's text, and takes the precedence out. Alternatives keep their
/// shape, and so their actions.
/// </summary>
internal sealed class PrecedenceRewrite(GrammarText source, GreedyRules? greedy)
{
    /// <summary>Returns the edits; null after an error.</summary>
    /// <param name="greedy">The rules that get a <c>%prec</c> in place of levels.</param>
    public static TextEdits? Run(
        GrammarText source, GreedyRules? greedy, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (!LalrDecisions.DeclaresPrecedence(source.Grammar)) return new TextEdits(source.File);
        if (LalrDecisions.Read(source.Grammar, diagnostics, cancel) is not { } lalr) return null;
        RuleSet greedyRules = greedy?.Rules ?? new RuleSet();
        if (SpineFilterReader.Read(lalr, greedyRules, diagnostics, cancel) is not { } filter) return null;
        if (SpineLevels.Build(filter, diagnostics, cancel) is not { } families) return null;
        return new PrecedenceRewrite(source, greedy).Edit(families, diagnostics, cancel);
    }

    private static bool IsRenamed(LlSymbol symbol) => symbol.Nonterminal is { HasOriginalName: false };

    private static string SignatureOf(Production production) =>
        LevelMerger.SignatureOf(production, level => level.Index);

    /// <summary>The number of symbols that an element of an alternative has become in one of its rules.</summary>
    private static int LengthOf(Operand operand) => operand.Inlined?.Operands.Sum(LengthOf) ?? 1;

    /// <summary>
    /// The widest level whose productions are a proper subset of the given ones; null if there is none.
    /// </summary>
    private static LlNonterminal? FindNextTighter(HashSet<string> signatures, LlNonterminal[] family)
    {
        IEnumerable<LlNonterminal> included = family.Where(level =>
            level.Productions.Count < signatures.Count && level.Productions.Select(SignatureOf).All(signatures.Contains));
        return included.OrderByDescending(level => level.Productions.Count).FirstOrDefault();
    }

    /// <param name="families">The levels of each nonterminal.</param>
    private TextEdits? Edit(List<LlNonterminal[]> families, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var editor = new RuleEditor(source);
        foreach (LlNonterminal[] family in families.Where(family => !IsUnchanged(family)))
        {
            cancel.ThrowIfCancellationRequested();
            Symbol origin = family[0].Origin;
            if (PrintFamily(family) is not { } rules)
            {
                diagnostics.Report(
                    Codes.PrecedenceStays,
                    origin.Span,
                    $"The precedence in the rules of {origin.Name} cannot be turned into levels: "
                        + "it reaches into a group, a list or a %rule.",
                    "Write that part as plain rules.");
                return null;
            }

            editor.Replace(origin, rules, notes: []);
        }

        foreach (Alternative alternative in source.AllAlternatives) GrammarText.RemovePrec(alternative, editor.Edits);
        PrecedenceDeclarations.Remove(source, greedy?.PrecedenceName, editor.Edits);
        return editor.Finish();
    }

    private bool IsUnchanged(LlNonterminal[] family) =>
        family is [var only]
        && only.Productions.Count == source.Grammar.RulesOf(only.Origin).Length
        && !only.Productions.Exists(production => production.Right.Any(IsRenamed) || IsGreedy(production));

    private bool IsGreedy(Production production) =>
        greedy is not null && production.FinalMarker is { } rule && greedy.Rules.Contains(rule.Index);

    /// <summary>
    /// Prints all levels of a nonterminal. Like the methods below, it returns null if EBNF is in the way.
    /// </summary>
    private List<NewRule>? PrintFamily(LlNonterminal[] family)
    {
        if (!source.IsPlain(family[0].Origin)) return null;
        List<NewRule> rules = [];
        foreach (LlNonterminal level in family)
        {
            if (PrintLevel(level, family) is not { } rule) return null;
            rules.Add(rule);
        }

        return rules;
    }

    /// <summary>
    /// Prints one level, such as <c>expr: expr '+' expr2 | expr2</c>: its own alternatives, then the next tighter
    /// level.
    /// </summary>
    private NewRule? PrintLevel(LlNonterminal level, LlNonterminal[] family)
    {
        HashSet<string> own = [.. level.Productions.Select(SignatureOf)];
        LlNonterminal? tighter = FindNextTighter(own, family);
        if (tighter is not null) own.ExceptWith(tighter.Productions.Select(SignatureOf));
        ILookup<SourceSpan, Production> variantsAt = level.Productions
            .Where(production => own.Contains(SignatureOf(production)))
            .ToLookup(production => production.FinalMarker!.Span);

        List<NewAlternative> alternatives = [];
        foreach (Alternative written in source.AlternativesOf(level.Origin))
        {
            if (!variantsAt.Contains(written.Span)) continue;
            foreach (string? text in PrintVariants(written, [.. variantsAt[written.Span]]))
            {
                if (text is null) return null;
                alternatives.Add(new NewAlternative(text, written));
            }
        }

        if (tighter is not null) alternatives.Add(new NewAlternative(tighter.Name, Origin: null));
        return new NewRule(level.Name, alternatives);
    }

    /// <summary>
    /// An alternative with an inlined choice, such as <c>e ('+' | '*') e</c>, has a variant for each choice. It stays
    /// one alternative if the level has all its variants with the same operands. Otherwise each is written out.
    /// </summary>
    private string?[] PrintVariants(Alternative written, Production[] variants)
    {
        string?[] texts = Array.ConvertAll(variants, variant => PrintVariant(written, variant, expandsChoices: false));
        bool staysOne = variants.Length == source.RulesOf(written).Count() && texts.Distinct().Count() == 1;
        if (staysOne) return [texts[0]];
        return Array.ConvertAll(variants, variant => PrintVariant(written, variant, expandsChoices: true));
    }

    /// <param name="expandsChoices">Whether to replace each inlined choice by what this variant has chosen.</param>
    private string? PrintVariant(Alternative written, Production variant, bool expandsChoices)
    {
        Rule rule = variant.FinalMarker!;
        IReadOnlyList<Operand> operands =
            (rule.Action as ExpandedAction)?.Operands ?? Array.ConvertAll(rule.Right, symbol => new Operand(symbol.Tag));
        Dictionary<int, string> replaced = [];
        int start = 0;
        for (int i = 0; i < operands.Count; i++)
        {
            LlSymbol[] symbols = [.. variant.Right.Skip(start).Take(LengthOf(operands[i]))];
            start += symbols.Length;
            if (operands[i].Inlined is not { } inlined)
            {
                if (IsRenamed(symbols[0])) replaced[i] = symbols[0].ToString();
                continue;
            }

            // Inlined text is copied as it was written, so it cannot name a new level.
            if (symbols.Any(IsRenamed)) return null;
            if (!expandsChoices) continue;
            if (PrintChoice(written.Elements[i], inlined, symbols) is not { } choice) return null;
            replaced[i] = choice;
        }

        string prec = IsGreedy(variant) ? $" %prec {greedy!.PrecedenceName}" : "";
        return source.Print(written, keepsPrecedence: false, replaced) + prec;
    }

    /// <summary>
    /// Prints one choice of an inlined element: as a token, or as a group if it has an action or more symbols.
    /// </summary>
    private static string? PrintChoice(Element element, ExpandedAction chosen, LlSymbol[] symbols)
    {
        if (element is not (SymbolElement or GroupElement) || symbols is not [{ Terminal: { } first }, ..]) return null;
        if (chosen is { Code: null, Operands: [{ Inlined: null }] }) return first.DeclaredName;
        string type = chosen.Result is { } tag and not InferredTag ? $"<{tag.Text}>" : "";
        return $"{type}({chosen.Span.Text})";
    }
}
