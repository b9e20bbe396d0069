using System.Text.RegularExpressions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Checks;

/// <summary>Reports the types that the grammar gives to values and parameters, and that no field on the heap can have.</summary>
internal sealed class FieldTypeCheck(Grammar grammar, DiagnosticBag diagnostics)
{
    // A program may have a Span<T> of its own, so that name counts only over characters or bytes. A delegate may take a span.
    private static readonly Regex SpanType = new(@"(?<!\b(Func|Action|Predicate)<.*)\b(ReadOnlySpan<|System\.Span<|(?<!\.)Span<(char|byte)>)");

    private readonly HashSet<string> _refStructs = [.. grammar.CodeSettings.Sections.SelectMany(section => RefStructsIn(new CodeReader(grammar.File, section.Code)))];

    public void Run()
    {
        CodeSettings settings = grammar.CodeSettings;
        IEnumerable<Tag?> tagsInActions = grammar.Rules.Select(rule => rule.Action).OfType<SemanticAction>().SelectMany(action => action.References).Select(reference => reference.Tag);
        IEnumerable<Tag?> tags = settings.ValueModel == ValueModel.Fields ? [settings.ValueType] : grammar.Symbols.Select(symbol => symbol.Tag).Concat(tagsInActions);
        foreach (Tag tag in tags.OfType<Tag>().Where(tag => tag is not InferredTag).Distinct()) CheckValue(tag.Key, tag.Span);
        foreach (SlotField field in new Union(grammar).Fields) CheckValue(field.Type, field.Origin!.Value);
        foreach (ParseParameter parameter in ParseParameter.AllOf(grammar).Where(parameter => LivesOnStack(parameter.Type)))
        {
            diagnostics.Report(Codes.UnstorableType, parameter.Span, $"A parameter becomes a field of the parser, and no such field can be a {parameter.Type}.", "Pass a string, an array or a ReadOnlyMemory<T>.");
        }
    }

    private static IEnumerable<string> RefStructsIn(CodeReader code) => Enumerable.Range(0, code.Count)
        .Where(index => code[index] == "struct" && (code[index - 1] == "ref" || (code[index - 1] == "partial" && code[index - 2] == "ref")))
        .Select(index => code[index + 1]);

    private bool LivesOnStack(string type) => SpanType.IsMatch(type.Replace(" ", "")) || _refStructs.Contains(type);

    private void CheckValue(string type, SourceSpan span)
    {
        if (!LivesOnStack(type)) return;
        diagnostics.Report(
            Codes.UnstorableType,
            span,
            $"Values are kept on the parser's stack, which is an array, and no array can hold a {type}.",
            "Use <string>. To copy nothing, give the symbol no type, and take $text in the action of a rule that has just that symbol; or keep its place, @$, as a <ParserBuild.Runtime.Location>.");
    }
}
