using System.Text.RegularExpressions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Checks;

/// <summary>
/// Reports the types that the grammar gives to values and parameters, and that no field on the heap can have.
/// </summary>
internal sealed class FieldTypeCheck(Grammar grammar, DiagnosticBag diagnostics)
{
    // Matches a span, unless it is an argument of a delegate. A program may have a Span<T> of its own, so that name
    // counts only with System before it, or with char or byte after it.
    private static readonly Regex SpanType =
        new(@"(?<!\b(Func|Action|Predicate)<.*)\b(ReadOnlySpan<|System\.Span<|(?<!\.)Span<(char|byte)>)");

    private readonly HashSet<string> _refStructs =
        [.. grammar.CodeSettings.Sections.SelectMany(section => RefStructsIn(new CodeReader(grammar.File, section.Code)))];

    public void Run()
    {
        IEnumerable<Tag> written = TagsThatAreTypes().OfType<Tag>().Where(tag => tag is not InferredTag);
        foreach (Tag tag in written.Distinct()) CheckValue(tag.Key, tag.Span);
        foreach (SlotField field in new Union(grammar).Fields) CheckValue(field.Type, field.Origin!.Value);
        foreach (ParseParameter parameter in ParseParameter.AllOf(grammar)) CheckParameter(parameter);
    }

    private static IEnumerable<string> RefStructsIn(CodeReader code)
    {
        for (int i = 0; i < code.Count; i++)
        {
            if (code[i] != "struct") continue;
            string modifier = code[i - 1] == "partial" ? code[i - 2] : code[i - 1];
            if (modifier == "ref") yield return code[i + 1];
        }
    }

    private IEnumerable<Tag?> TagsThatAreTypes()
    {
        if (grammar.CodeSettings.ValueModel == ValueModel.Fields) return [grammar.CodeSettings.ValueType];

        IEnumerable<SemanticAction> actions = grammar.Rules.Select(rule => rule.Action).OfType<SemanticAction>();
        IEnumerable<Tag?> inActions = actions.SelectMany(action => action.References).Select(reference => reference.Tag);
        return grammar.Symbols.Select(symbol => symbol.Tag).Concat(inActions);
    }

    private bool LivesOnStack(string type) => SpanType.IsMatch(type.Replace(" ", "")) || _refStructs.Contains(type);

    private void CheckParameter(ParseParameter parameter)
    {
        if (!LivesOnStack(parameter.Type)) return;
        diagnostics.Report(
            Codes.UnstorableType,
            parameter.Span,
            $"A parameter becomes a field of the parser, and no such field can be a {parameter.Type}.",
            "Pass a string, an array or a ReadOnlyMemory<T>.");
    }

    private void CheckValue(string type, SourceSpan span)
    {
        if (!LivesOnStack(type)) return;
        diagnostics.Report(
            Codes.UnstorableType,
            span,
            $"Values are kept on the parser's stack, which is an array, and no array can hold a {type}.",
            "Use <string>. To copy nothing, give the symbol no type, and take $text in the action of a rule "
            + "that has just that symbol; or keep its place, @$, as a <ParserBuild.Runtime.Location>.");
    }
}
