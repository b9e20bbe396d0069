using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Actions;
using ParserBuild.Core.Output.CSharp.Planning;
using ParserBuild.Core.Output.CSharp.Tokens;
using ParserBuild.Core.Output.Tables;
using ParserBuild.Core.Transforms;
using ParserBuild.Format;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Descent;

/// <summary>
/// Writes a recursive-descent parser: the methods of the nonterminals, and then the moves that they use.
/// </summary>
internal sealed class DescentWriter(
    CodeWriter code, LlProgram program, DescentPlan plan, ValueLayout values, ClassNames names, ActionMethods actions)
{
    // Only a parser up to this size gets the inlined Peek. In a larger one, the copies would only slow the first parse.
    private const int MaxStepsToInlinePeek = 200;

    // The stack that calls may use between two checks, and an estimate of a frame in a Debug build, where it is
    // largest.
    private const int BytesPerStackCheck = 32 * 1024;
    private const int BytesPerFrame = 256;
    private const int BytesPerStep = 24;

    private const string Parse = $"{Engine}LlParse<YYSlot, YYTables, YYInput>";
    private const string Constraint = $"where YYInput : struct, {Engine}ITokenSource<YYSlot>";
    private const string StepOver = "[global::System.Diagnostics.DebuggerStepThrough]";

    public void Write(CancellationToken cancel)
    {
        const string Markers = "In its productions, <c>{3}</c> reduces rule 3 of the grammar as written.";
        code.Lines($"""

            /// <summary>The parser, by recursive descent. {Markers}</summary>
            /// <remarks>
            /// A method returns false at a syntax error, when an action stops the parse, and when the thread's stack runs low.
            /// The runtime then goes on by <see cref="YYTables"/>, from the position that was given as <c>at</c>.
            /// </remarks>
            """);
        code.OpenMachinery($"private ref struct YYDescent<YYInput> {Constraint}");
        code.Line($"public {names.Class} parser;");
        code.Line($"public {Parse} parse;");

        var methods = new DescentMethods(code, program, plan, HasReductionMethod);
        foreach (LlNonterminal method in plan.Methods)
        {
            cancel.ThrowIfCancellationRequested();
            methods.Write(method);
        }

        WriteMoves();
        foreach (Rule rule in methods.CalledReductions.OrderBy(rule => rule.Index)) WriteReduction(rule);
        code.Close();
        WriteTokens();
        WriteStarter();
    }

    private bool HasReductionMethod(Rule rule) => actions.Calls[rule.Index] is not null || values.Location is not null;

    private void WriteMoves()
    {
        string peek = program.Steps.Length <= MaxStepsToInlinePeek ? "PeekInline" : "Peek";
        WriteMove("The lookahead, which is read if need be.", $"YYToken Peek(int at) => (YYToken)parse.{peek}(at);");
        WriteMove(
            "The same, where tokens of one character are expected.",
            "YYToken PeekPunctuation(int at) => (YYToken)parse.PeekPunctuation(at);");
        WriteMove(
            "Takes the lookahead, and pushes its value.",
            "void Shift(YYToken token) => parse.Shift((int)token);");
        WriteMove("Takes a token that must come next.", """
            bool Match(YYToken token, int at)
            {
                if (Peek(at) != token) return Unexpected(at);
                Shift(token);
                return true;
            }
            """);
        WriteMove(
            "The same, for a token of one character.",
            "bool MatchPunctuation(YYToken token, int at) => parse.TryShiftPunctuation((int)token, at) || Match(token, at);");
        WriteMove(
            "Does what a token's conversion has asked for, such as YYERROR.",
            "bool AfterConversion(int at) => parse.AfterAction(at);");
        WriteMove(
            "Leaves the error, and the rest of the input, to the runtime.",
            "bool Unexpected(int at) => parse.Stop(at);");
        WriteMove(
            "Checks the depth, and notes what comes after a nonterminal, for errors and soft keywords.",
            "bool Call(int at) => parse.Call(at);");
        WriteMove(
            "Checks the depth before a nonterminal that ends its production.",
            "bool TailCall(int at) => parse.TailCall(at);");
        WriteMove("Ends a nonterminal.", "bool Return() => parse.Return();");
    }

    private void WriteMove(string summary, string declaration)
    {
        code.Summary(summary);
        code.Lines($"{StepOver}\n{Inline}\nprivate {declaration}");
    }

    private void WriteReduction(Rule rule)
    {
        ActionCall? call = actions.Calls[rule.Index];
        string[] arguments = call?.Arguments ?? [];
        string length = Number(rule.Right.Length);
        code.Lines($"\n// {OnOneLine(rule.ToString())}\n{Inline}");
        code.Open($"private bool Reduce{Number(rule.Index)}(int at)");
        code.Line($"int first = parse.Reduce(length: {length});");
        code.Line("YYSlot[] stack = parse.Slots;");
        if (arguments.Contains("text")) code.Line($"{CharSpan} text = parse.Text;");
        if (arguments.Contains("lookahead")) code.Line("int lookahead = parse.Lookahead;");
        if (values.Location is { } location) code.Line($"{location.Type} span = YYActions.Span(stack, first, {length});");
        if (call is not null) code.Line($"parser.{call};");
        if (values.Location is not null) code.Line("stack[first].Location = span;");
        code.Line(call is null ? "return true;" : "return parse.AfterAction(at);");
        code.Close();
    }

    private void WriteTokens()
    {
        code.Summary("The terminals, with the listing's numbers.");
        code.Open("private enum YYToken");
        foreach (string name in TokenMembers.Name(program.Source)) code.Line($"{Escape(name)},");
        code.Close();
    }

    private void WriteStarter()
    {
        string callStart = $"descent.parse.Call({Number(TableFormat.LlStartPosition)}) && descent.{plan.NameOf(plan.Start)}()";
        code.Summary("Leads from the runtime to the method of the start symbol.");
        code.OpenMachinery($"private readonly struct YYStart : {Engine}IDescent<YYSlot, YYTables>");
        code.Lines($$"""
            private readonly {{names.Class}} parser;

            public YYStart({{names.Class}} parser) => this.parser = parser;

            public int CallsPerStackCheck => {{Number(CallsPerStackCheck())}};

            public void Run<YYInput>(ref {{Parse}} parse) {{Constraint}}
            {
                YYDescent<YYInput> descent = new() { parser = parser, parse = parse };
                if ({{callStart}}) descent.parse.Stop({{Number(TableFormat.LlAcceptPosition)}});
                parse = descent.parse;
            }
            """);
        code.Close();
    }

    /// <summary>How many frames of the largest method fit between two checks of the stack.</summary>
    private int CallsPerStackCheck()
    {
        int largestFrame = BytesPerFrame + (BytesPerStep * plan.Methods.Max(plan.StepsIn));
        return Math.Max(1, BytesPerStackCheck / largestFrame);
    }
}
