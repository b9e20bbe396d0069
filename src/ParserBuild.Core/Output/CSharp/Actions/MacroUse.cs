using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>A use of one of yacc's macros, or of GPPG's method for it, and the C# that takes its place.</summary>
/// <param name="Exits">Whether it leaves the code, as <c>YYERROR</c> does.</param>
internal sealed record MacroUse(SourceSpan Span, string Replacement, bool Exits)
{
    /// <summary>Null if the word at the index is no macro.</summary>
    /// <param name="exit">The statement that leaves the code.</param>
    public static MacroUse? At(CodeReader code, int index, string exit)
    {
        string word = code[index];
        int last = code[index + 1] == "(" && code[index + 2] == ")" ? index + 2 : index;
        string? request = word switch
        {
            "YYACCEPT" or "YYAccept" => "YYAccept",
            "YYABORT" or "YYAbort" => "YYAbort",
            "YYERROR" or "YYError" => "YYError",
            _ => null,
        };
        if (request is not null && code[last + 1] == ";") return new(code.SpanOf(index).To(code.SpanOf(last + 1)), $"{{ {request}(); {exit} }}", Exits: true);
        return word is "yyerrok" or "yyclearin" && last == index ? new(code.SpanOf(index), word + "()", Exits: false) : null;
    }
}
