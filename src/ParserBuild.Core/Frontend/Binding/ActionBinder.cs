using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Resolves the <c>$</c> and <c>@</c> references in actions to stack slots and tags.</summary>
/// <param name="hasText">Whether the parser reads text, so that <c>$text</c> means something.</param>
internal sealed class ActionBinder(SourceFile file, bool hasText, DiagnosticBag diagnostics)
{
    // Whether these are errors depends on the value model, which is known only after the last action.
    private readonly List<(ActionReference Reference, SymbolDraft? Symbol)> _untyped = [];
    private readonly Suggester _suggester = new();

    public bool UsesValues { get; private set; }

    /// <summary>Whether some reference has a tag of its own.</summary>
    public bool UsesTags { get; private set; }

    /// <summary>Whether some reference reaches below its rule, as <c>$0</c> does.</summary>
    public bool LooksBelowRules { get; private set; }

    /// <param name="depth">The number of symbols before the action.</param>
    public SemanticAction Bind(CodeBlock code, ActionScope scope, int depth)
    {
        List<ActionReference> references = [];
        List<SourceSpan> textUses = [];
        foreach (ReferenceSyntax reference in ReferencesIn(code))
        {
            if (reference is { Name: "text", IsLocation: false, Tag: null } && !scope.Find("text").Any())
            {
                if (!hasText) ReportInvalid(reference, "names no symbol of this rule, and the parser sees only tokens", "Let your lexer give a token its text as its value.");
                else if (depth < scope.Length) ReportInvalid(reference, "is empty in a mid-rule action", "Put the symbols and the action in a group or a rule of their own.");
                textUses.Add(reference.Span);
            }
            else if (Resolve(reference, scope, depth) is { } resolved)
            {
                references.Add(resolved);
            }
        }

        return new SemanticAction(code, references) { TextUses = textUses };
    }

    public SemanticAction BindInitialAction(CodeBlock code)
    {
        List<ActionReference> references = [];
        foreach (ReferenceSyntax reference in ReferencesIn(code))
        {
            if (reference is { Position: null, Name: null }) references.Add(Make(reference, offset: null, symbol: null));
            else if (!reference.IsAtName) ReportInvalid(reference, "means nothing in %initial-action", "Only $$ and @$ can be used there.");
        }

        return new SemanticAction(code, references);
    }

    /// <summary>Gives the references to instances their inferred types, and reports those that still need one.</summary>
    public void CompleteTypes(ValueModel model)
    {
        foreach ((ActionReference reference, SymbolDraft? symbol) in _untyped)
        {
            reference.Tag = symbol?.Tag;
            if (reference.Tag is not null || (model != ValueModel.Types && symbol?.Instance?.HasUnclearType != true)) continue;
            SourceSpan span = reference.Span;
            string text = file.TextOf(span);
            (string problem, string remedy) = symbol switch
            {
                null => ("lies before the rule, so its type is not known", $"Name the type, as in $<int>{text.Substring(1)}."),
                { IsMidRule: true } => ("is the value of a mid-rule action that has no type", "Put a tag before that action, as in <int>{ ... }."),
                { IsSpelling: true } => ($"is the value of {symbol.Quoted}, but a literal has none", "Give it a rule of its own, whose action makes a value of $text."),
                { Instance: not null } => ($"is the value of {symbol.Quoted}, for which no type follows from its members",
                    "Put a tag before the group, as in <Node>(a | b), or before the colon of the %rule."),
                _ => ($"is the value of {symbol.Quoted}, which has no type", $"Declare one, as in {ExampleOfType(symbol)} {symbol.Name}."),
            };
            if (symbol?.Kind != SymbolKind.Unknown) diagnostics.Report(Codes.UntypedReference, span, $"{text} {problem}.", remedy);
        }
    }

    // The built-in lexer makes a string without a conversion.
    private string ExampleOfType(SymbolDraft symbol) => symbol.Kind != SymbolKind.Terminal ? "%type <int>" : hasText ? "%token <string>" : "%token <int>";

    private IEnumerable<ReferenceSyntax> ReferencesIn(CodeBlock code)
    {
        for (int i = 0; i < code.Tokens.Count; i++)
        {
            CodeToken token = code.Tokens[i];
            if (token.Kind != CodeTokenKind.Reference || ReferenceSyntax.Parse(file, token.Span) is not { } reference) continue;

            // @class and x.@name are C#, even where a symbol has that name.
            bool isMember = i > 0 && file.Text[code.Tokens[i - 1].Span.Start] == '.' && file.Text[code.Tokens[i - 1].Span.Start - 1] != '.';
            if (!reference.IsAtName || !(isMember || CSharpKeywords.Contains(reference.Name!))) yield return reference;
        }
    }

    private ActionReference? Resolve(ReferenceSyntax reference, ActionScope scope, int depth)
    {
        bool isMidRule = depth < scope.Length;
        int own = isMidRule ? depth + 1 : 0;
        if (reference.Position > depth)
        {
            string remedy = depth == 0 ? "No symbol comes before this action." : Invariant($"The last symbol before this action is {file.Text[reference.Span.Start]}{depth}.");
            ReportInvalid(reference, "is out of range", remedy);
            return null;
        }

        int? found = reference.Name is null ? reference.Position ?? own : FindName(reference, scope, depth, own);
        if (found is not { } position) return null;

        bool isResult = reference.Position is null && position == own;
        SymbolDraft? symbol = isResult || position > 0 ? scope[position] : null;
        ActionReference resolved = Make(reference, isResult ? null : position - 1 - (isMidRule ? depth : 0), symbol);
        if (!reference.IsLocation)
        {
            if (resolved.Tag is null) _untyped.Add((resolved, symbol));
            if (symbol is null) LooksBelowRules = true;
            else symbol.IsReferenced = true;

            // Bison's listing calls a mid-rule action @1 instead of $@1 once its value is set or used.
            if (symbol is { IsMidRule: true }) symbol.Name = symbol.Name.TrimStart('$');
        }

        return resolved;
    }

    private ActionReference Make(ReferenceSyntax reference, int? offset, SymbolDraft? symbol)
    {
        UsesValues |= !reference.IsLocation;
        UsesTags |= reference.Tag is not null;
        return new ActionReference(reference.Span, reference.IsLocation, offset) { Tag = reference.IsLocation ? null : Tag.From(reference.Tag) ?? symbol?.Tag };
    }

    private int? FindName(ReferenceSyntax reference, ActionScope scope, int depth, int own)
    {
        string name = reference.Name!;
        List<int> visible = [.. scope.Find(name).Where(position => position == own || (position > 0 && position <= depth)).Take(2)];
        if (visible.Count == 1) return visible[0];
        if (visible.Count > 1)
        {
            char sigil = file.Text[reference.Span.Start];
            string choices = string.Join(" or ", visible.Select(position => position == own ? $"{sigil}$" : Invariant($"{sigil}{position}")));
            diagnostics.Report(
                Codes.AmbiguousReference,
                reference.Span,
                $"{file.TextOf(reference.Span)} could mean {choices}.",
                $"Use one of those, or label the symbols, as in {name}[left].");
        }
        else if (!reference.IsAtName)
        {
            ReportUnknownName(reference, scope);
        }

        return null;
    }

    private void ReportUnknownName(ReferenceSyntax reference, ActionScope scope)
    {
        string name = reference.Name!;
        if (scope.Find(name).Any())
        {
            ReportInvalid(reference, "cannot be reached from this mid-rule action", "Use only the symbols before the action.");
            return;
        }

        string? meant = _suggester.Nearest(name, scope.Names);
        string question = Suggester.Question(meant is null ? null : meant.IndexOfAny(['.', '-']) < 0 ? $"${meant}" : $"$[{meant}]");
        ReportInvalid(reference, "names no symbol of this rule", $"{question}A symbol with a [label] goes by that label, and a name with a dot or a dash needs brackets: $[a.b].");
    }

    private void ReportInvalid(ReferenceSyntax reference, string problem, string remedy) =>
        diagnostics.Report(Codes.InvalidReference, reference.Span, $"{file.TextOf(reference.Span)} {problem}.", remedy);
}
