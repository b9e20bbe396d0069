using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>A local variable of an action that stands for a place on the stack.</summary>
/// <param name="Offset">As in <see cref="ActionReference"/>: null for the result.</param>
/// <param name="Field">Gives the variable its type.</param>
/// <param name="Path">The way to it from a slot.</param>
internal sealed record ActionVariable(int? Offset, SlotField Field, string Path, bool IsLocation);

/// <summary>
/// An action in plain C#. References become variables that are just as long (<c>$$</c> is <c>__</c>, <c>$1</c> is <c>_1</c>,
/// <c>@1</c> is <c>L1</c>), so that the compiler's columns are the grammar's. They hold copies, which a lambda can capture.
/// </summary>
internal sealed class ActionCode
{
    private readonly SourceFile _file;
    private readonly ValueLayout _values;
    private readonly Func<int?, Tag?> _tagAt;
    private readonly CodeReader _code;
    private readonly TextEdits _edits;

    /// <param name="tagAt">The tag of the symbol that a reference's offset stands for; null outside the rule.</param>
    public ActionCode(SourceFile file, SemanticAction action, ValueLayout values, Func<int?, Tag?> tagAt)
    {
        _file = file;
        _values = values;
        _tagAt = tagAt;
        _code = new CodeReader(file, action.Code);
        _edits = new TextEdits(file);
        List<ActionReference> references = [.. action.References];
        HashSet<string> taken = [];
        HashSet<SourceSpan> onlyOffsets = [];
        for (int i = 0; i < _code.Count; i++)
        {
            if (UsesOnlyOffsets(_code, i)) onlyOffsets.Add(_code.SpanOf(i));
            if (_code.KindOf(i) != CodeTokenKind.Identifier) continue;
            taken.Add(_code[i]);
            if (_code[i - 1] == ".") continue;
            TranslateWord(i);
            if (action.TypeArguments?.TryGetValue(_code[i], out Tag? type) == true && !NamesMember(i)) Replace(_code.SpanOf(i), values.TypeOf(type));

            // jay's own name for $$, which its grammars often use.
            if (values.Model == ValueModel.Objects && _code[i] == "yyVal") references.Add(new ActionReference(_code.SpanOf(i), IsLocation: false, Offset: null));
        }

        HashSet<int?> usedWhole = [.. references.Where(NeedsWholeValue).Select(reference => reference.Offset)];
        foreach (IGrouping<ActionVariable, ActionReference> uses in references.GroupBy(reference => VariableFor(reference, usedWhole)))
        {
            string name = CSharpText.Claim(NameFor(uses.OrderBy(use => use.Span.Length).First()), taken);
            Variables.Add((uses.Key, name));
            if (uses.Key.IsLocation && !uses.All(use => onlyOffsets.Contains(use.Span))) NeedLines.Add(uses.Key);
            foreach (ActionReference use in uses) Replace(use.Span, Spell(use, uses.Key, name).PadRight(use.Span.Length));
        }

        if (action.TextUses.Count > 0) TextVariable = CSharpText.Claim("_text", taken);
        foreach (SourceSpan use in action.TextUses) Replace(use, TextVariable!.PadRight(use.Length));

        Start = action.Code.Span.Start;
        Text = _edits.Apply(action.Code.Span);
    }

    public int Start { get; }

    public string Text { get; }

    public List<(ActionVariable Variable, string Name)> Variables { get; } = [];

    /// <summary>What stands for <c>$text</c>; null if the code has none.</summary>
    public string? TextVariable { get; }

    /// <summary>Whether the code may end before its last statement.</summary>
    public bool MayReturn { get; private set; }

    /// <summary>The locations of which the code may want more than the offsets.</summary>
    public HashSet<ActionVariable> NeedLines { get; } = [];

    public bool UsesLookahead { get; private set; }

    /// <summary>Whether the location at an index is followed by a member that needs no line to be counted.</summary>
    public static bool UsesOnlyOffsets(CodeReader code, int index) => code[index + 1] == "." && code[index + 2] is "Start" or "End" or "Length";

    private void TranslateWord(int index)
    {
        MacroUse? macro = MacroUse.At(_code, index, exit: "return;");
        if (macro is not null) Replace(macro.Span, macro.Replacement);
        MayReturn |= macro is { Exits: true } || _code[index] == "return";
        UsesLookahead |= _code[index] == "yychar";
    }

    /// <summary>Whether a word is the <c>X</c> of <c>{ X = 1 }</c> or <c>(X: 1)</c>.</summary>
    private bool NamesMember(int index) => _code[index - 1] is "{" or "(" or "," && _code[index + 1] is "=" or ":";

    private bool NeedsWholeValue(ActionReference reference) => !reference.IsLocation && _values.MemberFor(reference.Tag) is null;

    private ActionVariable VariableFor(ActionReference reference, HashSet<int?> usedWhole)
    {
        if (reference.IsLocation) return new ActionVariable(reference.Offset, _values.Location!, _values.Location!.Name, IsLocation: true);
        SlotField field = _values.FieldFor(_tagAt(reference.Offset) ?? reference.Tag)!;
        return !usedWhole.Contains(reference.Offset) && _values.MemberFor(reference.Tag) is { } member
            ? new ActionVariable(reference.Offset, member, $"{field.Name}.{member.Name}", IsLocation: false)
            : new ActionVariable(reference.Offset, field, field.Name, IsLocation: false);
    }

    private string NameFor(ActionReference reference)
    {
        string written = _file.TextOf(reference.Span);
        string subject = written.Substring(Math.Max(written.LastIndexOf('>'), 0) + 1).Trim('[', ']');
        return CSharpText.ToIdentifier((reference.IsLocation ? "L" : "_") + subject);
    }

    private string Spell(ActionReference reference, ActionVariable variable, string name)
    {
        if (reference.Tag is not { } tag || tag is InferredTag) return name;
        if (_values.Model == ValueModel.Fields) return variable.Field == _values.Common ? $"{name}.{CSharpText.Escape(tag.Text)}" : name;

        bool needsCast = _values.Model == ValueModel.Objects || (_tagAt(reference.Offset) is { } declared && !declared.IsSameAs(tag));
        return needsCast && !IsAssigned(reference) ? $"(({tag.Text}){name})" : name;
    }

    private bool IsAssigned(ActionReference reference)
    {
        int next = reference.Span.End;
        while (char.IsWhiteSpace(_file.Text[next])) next++;
        return _file.Text[next] == '=' && _file.Text[next + 1] is not ('=' or '>');
    }

    private void Replace(SourceSpan span, string text) => _edits.ReplaceKeepingLines(span, text);
}
