using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.CSharp.Planning;

/// <summary>One block of <c>%parse-param</c>, which gives a parameter of the constructor and a field.</summary>
/// <param name="Declaration">The whole text of the block, with any default value.</param>
internal sealed record ParseParameter(string Type, string Name, string Declaration, SourceSpan Span)
{
    public static List<ParseParameter> AllOf(Grammar grammar) =>
        [.. grammar.CodeSettings.ParseParameters.Select(block => From(grammar.File, block))];

    private static ParseParameter From(SourceFile file, CodeBlock block)
    {
        var code = new CodeReader(file, block);

        // The name is the last word before any default value.
        int name = Enumerable.Range(0, code.Count).TakeWhile(index => code[index] != "=").Count() - 1;
        return new ParseParameter(code.TextOf(0, name), code[name], code.TextOf(0, code.Count), block.Span);
    }
}
