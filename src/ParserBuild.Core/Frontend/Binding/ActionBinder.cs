using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Resolves the <c>$</c> and <c>@</c> references in actions to stack slots and tags.</summary>
/// <param name="hasText">Whether the parser reads text, so that <c>$text</c> means something.</param>
internal sealed class ActionBinder(bool hasText, DiagnosticBag diagnostics)
{
    // The references that have no type yet. Whether they need one depends on the value model, which is chosen later.
    private readonly List<UntypedReference> _untyped = [];
    private readonly Suggester _suggester = new();

    public bool UsesValues { get; private set; }

    /// <summary>Whether some reference has a tag of its own.</summary>
    public bool UsesTags { get; private set; }

    /// <summary>Whether some reference reaches below its rule, as <c>$0</c> does.</summary>
    public bool LooksBelowRules { get; private set; }

    /// <summary>Binds one action of an alternative.</summary>
    /// <param name="depth">The number of symbols before the action.</param>
    public SemanticAction Bind(CodeBlock code, ActionScope scope, int depth)
    {
        List<ActionReference> references = [];
        List<SourceSpan> textUses = [];
        foreach (ReferenceSyntax reference in ReferenceSyntax.AllIn(code))
        {
            if (reference is { Name: "text", IsLocation: false, Tag: null } && !scope.Find("text").Any())
            {
                CheckTextUse(reference, isMidRule: depth < scope.Length);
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
        foreach (ReferenceSyntax reference in ReferenceSyntax.AllIn(code))
        {
            if (reference.IsAtName) continue;
            if (reference is { Position: null, Name: null }) references.Add(Make(reference, offset: null, symbol: null));
            else ReportInvalid(reference, "means nothing in %initial-action", "Only $$ and @$ can be used there.");
        }

        return new SemanticAction(code, references);
    }

    /// <summary>
    /// Gives the references to instances their inferred types, and reports those that still lack one.
    /// </summary>
    public void CompleteTypes(ValueModel model)
    {
        foreach ((ActionReference reference, SymbolDraft? symbol) in _untyped)
        {
            reference.Tag = symbol?.Tag;
            bool needsType = model == ValueModel.Types || symbol?.Instance?.HasUnclearType == true;
            if (reference.Tag is not null || !needsType || symbol?.Kind == SymbolKind.Unknown) continue;

            string text = reference.Span.Text;
            (string problem, string remedy) = ExplainMissingType(text, symbol);
            diagnostics.Report(Codes.UntypedReference, reference.Span, $"{text} {problem}.", remedy);
        }
    }

    private (string Problem, string Remedy) ExplainMissingType(string reference, SymbolDraft? symbol) => symbol switch
    {
        null => (
            "lies before the rule, so its type is not known",
            $"Name the type, as in $<int>{reference.Substring(1)}."),
        { IsMidRule: true } => (
            "is the value of a mid-rule action that has no type",
            "Put a tag before that action, as in <int>{ ... }."),
        { IsSpelling: true } => (
            $"is the value of {symbol.Quoted}, but a literal has none",
            "Give it a rule of its own, whose action makes a value of $text."),
        { Instance: not null } => (
            $"is the value of {symbol.Quoted}, for which no type follows from its members",
            "Put a tag before the group, as in <Node>(a | b), or before the colon of the %rule."),
        _ => (
            $"is the value of {symbol.Quoted}, which has no type",
            $"Declare one, as in {ExampleOfType(symbol)} {symbol.Name}."),
    };

    private string ExampleOfType(SymbolDraft symbol)
    {
        if (symbol.Kind != SymbolKind.Terminal) return "%type <int>";

        // The built-in lexer makes a string without a conversion.
        return hasText ? "%token <string>" : "%token <int>";
    }

    private void CheckTextUse(ReferenceSyntax reference, bool isMidRule)
    {
        if (!hasText)
        {
            ReportInvalid(
                reference,
                "names no symbol of this rule, and the parser sees only tokens",
                "Let your lexer give a token its text as its value.");
        }
        else if (isMidRule)
        {
            ReportInvalid(
                reference,
                "is empty in a mid-rule action",
                "Put the symbols and the action in a group or a rule of their own.");
        }
    }

    /// <summary>
    /// Finds the stack slot of a reference. Returns null after an error, and for an <c>@name</c> that is C#.
    /// </summary>
    private ActionReference? Resolve(ReferenceSyntax reference, ActionScope scope, int depth)
    {
        if (reference.Position > depth)
        {
            string remedy = depth == 0
                ? "No symbol comes before this action."
                : Invariant($"The last symbol before this action is {reference.Sigil}{depth}.");
            ReportInvalid(reference, "is out of range", remedy);
            return null;
        }

        // $$ is the left side in a final action, and the action's own position in a mid-rule one.
        bool isMidRule = depth < scope.Length;
        int resultPosition = isMidRule ? depth + 1 : 0;
        int? found = reference.Name is null
            ? reference.Position ?? resultPosition
            : FindName(reference, scope, depth, resultPosition);
        if (found is not { } position) return null;

        // A mid-rule action is an empty rule of its own, so the symbols before it lie below that rule.
        int symbolsBelowRule = isMidRule ? depth : 0;
        bool isResult = reference.Position is null && position == resultPosition;
        int? offset = isResult ? null : position - 1 - symbolsBelowRule;
        SymbolDraft? symbol = isResult || position > 0 ? scope[position] : null;
        ActionReference resolved = Make(reference, offset, symbol);
        if (!reference.IsLocation) NoteUseOfValue(resolved, symbol);
        return resolved;
    }

    private ActionReference Make(ReferenceSyntax reference, int? offset, SymbolDraft? symbol)
    {
        UsesValues |= !reference.IsLocation;
        UsesTags |= reference.Tag is not null;
        Tag? tag = reference.Tag is { Text.Length: > 0 } own ? new Tag(own.Text, own.Span) : symbol?.Tag;
        return new ActionReference(reference.Span, reference.IsLocation, offset) { Tag = reference.IsLocation ? null : tag };
    }

    private void NoteUseOfValue(ActionReference reference, SymbolDraft? symbol)
    {
        if (reference.Tag is null) _untyped.Add(new UntypedReference(reference, symbol));
        if (symbol is null) LooksBelowRules = true;
        else symbol.IsReferenced = true;

        // Bison's listing calls a mid-rule action @1 instead of $@1 once its value is set or used.
        if (symbol is { IsMidRule: true }) symbol.Name = symbol.Name.TrimStart('$');
    }

    /// <summary>
    /// The one position with this name that the action can see; null if there is none, or more than one.
    /// </summary>
    private int? FindName(ReferenceSyntax reference, ActionScope scope, int depth, int resultPosition)
    {
        string name = reference.Name!;
        List<int> visible = [.. scope.Find(name).Where(IsVisible).Take(2)];
        if (visible.Count == 1) return visible[0];
        if (visible.Count > 1)
        {
            diagnostics.Report(
                Codes.AmbiguousReference,
                reference.Span,
                $"{reference.Span.Text} could mean {string.Join(" or ", visible.Select(Spell))}.",
                $"Use one of those, or label the symbols, as in {name}[left].");
        }
        else if (!reference.IsAtName)
        {
            ReportUnknownName(reference, scope);
        }

        return null;

        bool IsVisible(int position) => position == resultPosition || (position > 0 && position <= depth);

        string Spell(int position) => reference.Sigil + (position == resultPosition ? "$" : Invariant($"{position}"));
    }

    private void ReportUnknownName(ReferenceSyntax reference, ActionScope scope)
    {
        const string advice =
            "A symbol with a [label] goes by that label, and a name with a dot or a dash needs brackets: $[a.b].";
        string name = reference.Name!;
        if (scope.Find(name).Any())
        {
            ReportInvalid(
                reference,
                "cannot be reached from this mid-rule action",
                "Use only the symbols before the action.");
        }
        else if (_suggester.Nearest(name, scope.Names) is { } meant)
        {
            string question = Suggester.Question("$" + ReferenceSyntax.Spell(meant));
            var fix = Fix.Replacing(reference.NameSpan, ReferenceSyntax.Respell(reference.NameSpan, meant));
            ReportInvalid(reference, "names no symbol of this rule", question + advice, fix);
        }
        else
        {
            ReportInvalid(reference, "names no symbol of this rule", advice);
        }
    }

    private void ReportInvalid(ReferenceSyntax reference, string problem, string remedy, Fix? fix = null) =>
        diagnostics.Report(
            Codes.InvalidReference,
            reference.Span,
            $"{reference.Span.Text} {problem}.",
            remedy,
            fix: fix);

    /// <param name="Symbol">Null for a slot below the rule.</param>
    private readonly record struct UntypedReference(ActionReference Reference, SymbolDraft? Symbol);
}
