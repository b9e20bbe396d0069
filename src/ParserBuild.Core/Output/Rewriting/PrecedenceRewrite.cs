using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>Writes <see cref="Levels"/> into the grammar's text, and takes the precedence out. Alternatives keep their shape, and so their actions.</summary>
internal sealed class PrecedenceRewrite(GrammarText source, GreedyRules? greedy)
{
    /// <summary>Null after an error.</summary>
    /// <param name="greedy">The rules that get a <c>%prec</c> in place of levels.</param>
    public static TextEdits? Run(GrammarText source, GreedyRules? greedy, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var editor = new RuleEditor(source);
        if (!Rulings.AreDeclared(source.Grammar)) return editor.Edits;
        HashSet<LlNonterminal> unrestricted = [];
        if (Rulings.Of(source.Grammar, diagnostics, cancel) is not { } rulings
            || Bans.Of(rulings, greedy, diagnostics, cancel) is not { } bans
            || Levels.Build(source.Grammar, bans, unrestricted, diagnostics, cancel) is not { } grammar)
        {
            return null;
        }

        // The widest level keeps the name, and the others are numbered from there.
        var names = new FreshNames(source.Grammar);
        List<LlNonterminal[]> families = [.. grammar.Nonterminals.GroupBy(
            level => level.Origin, (_, levels) => levels.OrderByDescending(unrestricted.Contains).ThenByDescending(level => level.Productions.Count).ToArray())];
        foreach (LlNonterminal level in families.SelectMany(levels => levels.Skip(1))) level.Name = names.Take(level.Name);

        var rewrite = new PrecedenceRewrite(source, greedy);
        foreach (LlNonterminal[] levels in families.Where(levels => !rewrite.IsUntouched(levels)))
        {
            cancel.ThrowIfCancellationRequested();
            Symbol origin = levels[0].Origin;
            NewRule?[] rules = source.IsPlain(origin) ? Array.ConvertAll(levels, level => rewrite.Print(level, levels)) : [null];
            if (rules.Contains(null))
            {
                diagnostics.Report(
                    Codes.PrecedenceStays,
                    origin.Span,
                    $"The precedence in the rules of {origin.Name} cannot be turned into levels: it reaches into a group, a list or a %rule.",
                    "Write that part as plain rules.");
                return null;
            }

            editor.Replace(origin, [.. rules.OfType<NewRule>()], []);
        }

        foreach (Alternative alternative in source.AllAlternatives) GrammarText.RemovePrec(alternative, editor.Edits);
        rewrite.RemoveDeclarations(editor.Edits);
        return editor.Finish();
    }

    private static bool IsRenamed(LlSymbol symbol) => symbol.Nonterminal is { } level && level.Name != level.Origin.Name;

    private static int LengthOf(Operand operand) => operand.Inlined?.Operands.Sum(LengthOf) ?? 1;

    private static string KeyOf(Production production) => Levels.KeyOf(production, level => level.Index);

    private bool IsUntouched(LlNonterminal[] levels) =>
        levels is [var only] && only.Productions.Count == source.Grammar.RulesOf(only.Origin).Length && !only.Productions.Exists(found => found.Right.Any(IsRenamed) || IsGreedy(found));

    private bool IsGreedy(Production production) => greedy?.Contains(Levels.RuleOf(production)) == true;

    /// <summary>What a level has over the widest one that it includes, and then that one. Null if it cannot be written.</summary>
    private NewRule? Print(LlNonterminal level, LlNonterminal[] family)
    {
        HashSet<string> own = [.. level.Productions.Select(KeyOf)];
        LlNonterminal? next = family.Where(other => other.Productions.Count < own.Count && other.Productions.Select(KeyOf).All(own.Contains))
            .OrderByDescending(other => other.Productions.Count).FirstOrDefault();
        own.ExceptWith(next?.Productions.Select(KeyOf) ?? []);
        ILookup<SourceSpan, Production> variants = level.Productions.Where(found => own.Contains(KeyOf(found))).ToLookup(found => Levels.RuleOf(found).Span);

        List<NewAlternative> alternatives = [];
        foreach (Alternative written in source.AlternativesOf(level.Origin).Where(found => variants.Contains(found.Span)))
        {
            string?[] texts = [.. variants[written.Span].Select(variant => Print(written, variant, spellsOut: false))];
            bool staysOne = texts.Length == source.RulesOf(written).Count() && texts.Distinct().Count() == 1;
            texts = staysOne ? [texts[0]] : [.. variants[written.Span].Select(variant => Print(written, variant, spellsOut: true))];
            if (texts.Contains(null)) return null;
            alternatives.AddRange(texts.Select(text => new NewAlternative(text!, written)));
        }

        return new NewRule(level.Name, next is null ? alternatives : [.. alternatives, new(next.Name, null)]);
    }

    /// <param name="spellsOut">Whether to write the operator that this variant has in the place of an inlined choice of them.</param>
    private string? Print(Alternative written, Production variant, bool spellsOut)
    {
        Rule rule = Levels.RuleOf(variant);
        IReadOnlyList<Operand> operands = (rule.Action as ExpandedAction)?.Operands ?? Array.ConvertAll(rule.Right, symbol => new Operand(symbol.Tag));
        Dictionary<int, string> replaced = [];
        for (int i = 0, at = 0; i < operands.Count; at += LengthOf(operands[i++]))
        {
            LlSymbol[] symbols = [.. variant.Right.Skip(at).Take(LengthOf(operands[i]))];
            if (operands[i].Inlined is not { } inlined)
            {
                if (IsRenamed(symbols[0])) replaced[i] = symbols[0].ToString();
            }
            else if (symbols.Any(IsRenamed) || (spellsOut && !(symbols is [{ Terminal: not null }, ..] && written.Elements[i] is SymbolElement or GroupElement)))
            {
                return null;
            }
            else if (spellsOut)
            {
                string text = source.File.TextOf(inlined.Span);
                bool isToken = inlined is { Code: null, Operands: [{ Inlined: null }] };
                replaced[i] = isToken ? symbols[0].Terminal!.Identifier ?? symbols[0].ToString() : $"{(inlined.Result is { } tag and not InferredTag ? $"<{tag.Text}>" : "")}({text})";
            }
        }

        return source.Print(written, keepsPrecedence: false, replaced) + (IsGreedy(variant) ? $" %prec {greedy!.Name}" : "");
    }

    /// <summary>A precedence line goes. What only it declared, and is more than a name for <c>%prec</c>, stays as a <c>%token</c>.</summary>
    private void RemoveDeclarations(TextEdits edits)
    {
        ILookup<bool, SymbolDeclaration> ranks = source.Written.Declarations.ToLookup(found => PrecedenceDirectives.Parse(found.Directive.Value) is not null);
        HashSet<string> declared = [.. NamesIn(ranks[false].Where(found => found.Directive.Value == "%token"))];
        HashSet<string> used = [.. NamesIn(ranks[false]), .. source.AllAlternatives.SelectMany(found => found.Elements).SelectMany(GrammarText.NamesIn).Select(name => name.Text)];
        SymbolDeclaration[] levels = [.. ranks[true].Where(found => found.Symbols.Count > 0)];
        foreach (SymbolDeclaration declaration in levels)
        {
            string[] kept =
            [
                .. from symbol in declaration.Symbols
                   where symbol.Tag is not null || symbol.Number is not null
                       || (symbol.Name.Kind == TokenKind.Identifier && symbol.Name.Text != "error" && used.Contains(symbol.Name.Text) && !declared.Contains(symbol.Name.Text))
                   group symbol.Number is { } number ? $"{symbol.Name.Text} {number.Text}" : symbol.Name.Text by symbol.Tag into tagged
                   select (tagged.Key is { } tag ? $"<{tag.Text}> " : "") + string.Join(" ", tagged),
            ];
            DeclaredSymbol last = declaration.Symbols[declaration.Symbols.Count - 1];
            SourceSpan span = declaration.Directive.Span.To((last.Number ?? last.Name).Span);
            List<string> lines = kept.Length == 0 ? [] : [$"%token {string.Join(" ", kept)}"];
            if (greedy is not null && ReferenceEquals(declaration, levels[levels.Length - 1])) lines.Add($"%precedence {greedy.Name}");
            if (lines.Count == 0) edits.Remove(span);
            else edits.Replace(span, string.Join(source.File.NewLine, lines));
        }

        static IEnumerable<string> NamesIn(IEnumerable<SymbolDeclaration> declarations) => declarations.SelectMany(found => found.Symbols).Select(symbol => symbol.Name.Text);
    }
}
