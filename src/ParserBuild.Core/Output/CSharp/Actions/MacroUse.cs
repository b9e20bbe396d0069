using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>A use of one of yacc's macros, or of GPPG's method for it, and the C# that takes its place.</summary>
/// <param name="Exits">Whether it leaves the code, as <c>YYERROR</c> does.</param>
internal sealed record MacroUse(SourceSpan Span, string Replacement, bool Exits)
{
    /// <summary>The macro that starts at an index, or null if the word there is none.</summary>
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
        if (request is not null && code[last + 1] == ";")
        {
            SourceSpan statement = code.SpanOf(index).To(code.SpanOf(last + 1));
            return new MacroUse(statement, $"{{ {request}(); {exit} }}", Exits: true);
        }

        bool lacksParentheses = word is "yyerrok" or "yyclearin" && last == index;
        return lacksParentheses ? new MacroUse(code.SpanOf(index), word + "()", Exits: false) : null;
    }
}
