using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>A value or a location on the stack that an action names.</summary>
/// <param name="Offset">As in <see cref="ActionReference"/>: null for the result.</param>
/// <param name="Field">Gives the variable its type.</param>
/// <param name="Path">The way to it from a slot.</param>
internal sealed record ActionVariable(int? Offset, SlotField Field, string Path, bool IsLocation)
{
    /// <summary>Whether it is <c>@$</c>.</summary>
    public bool IsRuleLocation => IsLocation && Offset is null;
}

/// <summary>The local that holds a copy of a variable while the action runs.</summary>
internal readonly record struct ActionLocal(ActionVariable Variable, string Name);

/// <summary>
/// An action in plain C#. Each reference becomes a local whose name is just as long, so that the compiler's columns are
/// the grammar's: <c>$$</c> is <c>__</c>, <c>$1</c> is <c>_1</c> and <c>@1</c> is <c>L1</c>. The locals hold copies,
/// which a lambda can capture.
/// </summary>
internal sealed class ActionCode
{
    private readonly SourceFile _file;
    private readonly ValueLayout _values;
    private readonly Func<int?, Tag?> _tagAt;
    private readonly CodeReader _code;
    private readonly TextEdits _edits;
    private readonly List<ActionReference> _references;

    // The identifiers in the code, which no local may be called.
    private readonly HashSet<string> _takenNames = [];

    // The words that are followed by .Start, .End or .Length.
    private readonly HashSet<SourceSpan> _usedForOffsets = [];

    /// <param name="tagAt">The tag of the symbol that a reference's offset stands for; null outside the rule.</param>
    public ActionCode(SourceFile file, SemanticAction action, ValueLayout values, Func<int?, Tag?> tagAt)
    {
        _file = file;
        _values = values;
        _tagAt = tagAt;
        _code = new CodeReader(file, action.Code);
        _edits = new TextEdits(file);
        _references = [.. action.References];
        for (int i = 0; i < _code.Count; i++)
        {
            if (UsesOnlyOffsets(_code, i)) _usedForOffsets.Add(_code.SpanOf(i));
            if (_code.KindOf(i) != CodeTokenKind.Identifier) continue;
            _takenNames.Add(_code[i]);
            if (_code[i - 1] != ".") TranslateWord(action, i);
        }

        TranslateReferences();
        if (action.TextUses.Count > 0) TextVariable = CSharpText.Claim("_text", _takenNames);
        foreach (SourceSpan use in action.TextUses) Replace(use, TextVariable!.PadRight(use.Length));

        Start = action.Code.Span.Start;
        Text = _edits.Apply(action.Code.Span);
    }

    public int Start { get; }

    public string Text { get; }

    public List<ActionLocal> Locals { get; } = [];

    /// <summary>What stands for <c>$text</c>; null if the code has none.</summary>
    public string? TextVariable { get; }

    /// <summary>Whether the code may end before its last statement.</summary>
    public bool MayReturn { get; private set; }

    /// <summary>The locations whose lines and columns the code may read.</summary>
    public HashSet<ActionVariable> NeedLines { get; } = [];

    public bool UsesLookahead { get; private set; }

    /// <summary>Whether the location at an index is followed by a member that needs no line to be counted.</summary>
    public static bool UsesOnlyOffsets(CodeReader code, int index) =>
        code[index + 1] == "." && code[index + 2] is "Start" or "End" or "Length";

    /// <summary>Translates an identifier if it is a macro or a parameter of the rule, and notes what it asks for.</summary>
    private void TranslateWord(SemanticAction action, int index)
    {
        string word = _code[index];
        SourceSpan span = _code.SpanOf(index);
        MacroUse? macro = MacroUse.At(_code, index, exit: "return;");
        if (macro is not null) Replace(macro.Span, macro.Replacement);
        MayReturn |= macro is { Exits: true } || word == "return";
        UsesLookahead |= word == "yychar";

        if (action.TypeArguments?.TryGetValue(word, out Tag? type) == true && !NamesMember(index))
        {
            Replace(span, _values.TypeOf(type));
        }

        // jay's own name for $$, which its grammars often use.
        if (_values.Model == ValueModel.Objects && word == "yyVal")
        {
            _references.Add(new ActionReference(span, IsLocation: false, Offset: null));
        }
    }

    /// <summary>
    /// Gives each variable a local, named after its shortest reference, and puts that in place of them all.
    /// </summary>
    private void TranslateReferences()
    {
        HashSet<int?> usedWhole = [.. _references.Where(NeedsWholeValue).Select(reference => reference.Offset)];
        foreach (IGrouping<ActionVariable, ActionReference> uses in _references.GroupBy(use => VariableFor(use, usedWhole)))
        {
            ActionVariable variable = uses.Key;
            ActionReference shortest = uses.OrderBy(use => use.Span.Length).First();
            string name = CSharpText.Claim(NameFor(shortest), _takenNames);
            Locals.Add(new ActionLocal(variable, name));
            if (variable.IsLocation && !uses.All(use => _usedForOffsets.Contains(use.Span))) NeedLines.Add(variable);
            foreach (ActionReference use in uses) Replace(use.Span, Spell(use, variable, name).PadRight(use.Span.Length));
        }
    }

    /// <summary>Whether a word is the <c>X</c> of <c>{ X = 1 }</c> or <c>(X: 1)</c>.</summary>
    private bool NamesMember(int index) => _code[index - 1] is "{" or "(" or "," && _code[index + 1] is "=" or ":";

    private bool NeedsWholeValue(ActionReference reference) =>
        !reference.IsLocation && _values.MemberFor(reference.Tag) is null;

    /// <summary>
    /// The variable behind a reference. Of a union it is just one member, unless the action needs all of it.
    /// </summary>
    /// <param name="usedWhole">The offsets at which some reference needs the whole value.</param>
    private ActionVariable VariableFor(ActionReference reference, HashSet<int?> usedWhole)
    {
        int? offset = reference.Offset;
        if (reference.IsLocation) return new ActionVariable(offset, _values.Location!, _values.Location!.Name, IsLocation: true);

        SlotField field = _values.FieldFor(_tagAt(offset) ?? reference.Tag)!;
        return !usedWhole.Contains(offset) && _values.MemberFor(reference.Tag) is { } member
            ? new ActionVariable(offset, member, $"{field.Name}.{member.Name}", IsLocation: false)
            : new ActionVariable(offset, field, field.Name, IsLocation: false);
    }

    /// <summary>
    /// The name for a local: <c>_1</c> for <c>$1</c> or <c>$&lt;T&gt;1</c>, and <c>_left</c> for <c>$[left]</c>.
    /// </summary>
    private static string NameFor(ActionReference reference)
    {
        string written = reference.Span.Text;
        string subject = written.Substring(Math.Max(written.LastIndexOf('>'), 0) + 1).Trim('[', ']');
        return CSharpText.ToIdentifier((reference.IsLocation ? "L" : "_") + subject);
    }

    /// <summary>The C# for a reference: the local, with the member or the cast that its tag asks for.</summary>
    private string Spell(ActionReference reference, ActionVariable variable, string name)
    {
        if (reference.Tag is not { } tag || tag is InferredTag) return name;
        if (_values.Model == ValueModel.Fields)
        {
            bool holdsWholeUnion = variable.Field == _values.Common;
            return holdsWholeUnion ? $"{name}.{CSharpText.Escape(tag.Text)}" : name;
        }

        bool overridesType = _tagAt(reference.Offset) is { } declared && !declared.IsSameAs(tag);
        bool needsCast = _values.Model == ValueModel.Objects || overridesType;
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
