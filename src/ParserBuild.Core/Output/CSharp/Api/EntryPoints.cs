using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Output.CSharp.Engines;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Api;

/// <summary>Writes <c>Parse</c>, <c>TryParse</c>, <c>ParseTree</c> and <c>TryParseTree</c> for each kind of input.</summary>
/// <remarks>The public methods only hand on. The private ones, <c>YYParse</c> and <c>YYTreeOf</c>, call the engine.</remarks>
internal sealed class EntryPoints(CodeWriter code, ParserPlan plan, EngineWriter engine)
{
    private const string Node = $"{Runtime}.SyntaxNode";
    private const string NonNullText = "text ?? throw new global::System.ArgumentNullException(nameof(text))";

    private static readonly Parameter Lexer = new("ILexer", "lexer");
    private static readonly Parameter LexerText = new("string?", "text");
    private static readonly Parameter Cancellation = new("global::System.Threading.CancellationToken", "cancellationToken");
    private static readonly Parameter Errors = new($"out global::System.Collections.Generic.IReadOnlyList<{Runtime}.SyntaxError>", "errors");

    private bool ReadsText => plan.Lexer is not null || plan.Grammar.IsScannerless;

    private bool ReadsTokens => !plan.Grammar.IsScannerless;

    public void WritePublicMethods()
    {
        List<Input> inputs = [.. Inputs()];
        foreach (Input input in inputs) WriteParse(input);
        foreach (Input input in inputs) WriteTryParse(input);
        foreach (Input input in inputs) WriteParseTree(input);
        foreach (Input input in inputs) WriteTryParseTree(input);
    }

    public void WritePrivateMethods()
    {
        if (ReadsText)
        {
            bool isScannerless = plan.Grammar.IsScannerless;
            WriteEngineCall($"{CharSpan} text", "text", isScannerless ? $"default({Engine}CharacterReader<YYCharacters, YYSlot>)" : "new YYTextTokens(this)");
            WriteTreeCall("string text", isScannerless ? null : $"new {Engine}TextTokenReader<YYLexerTables>(default)");
        }

        if (ReadsTokens)
        {
            WriteEngineCall("ILexer lexer", "default", "new YYLexerTokens(lexer)");
            WriteTreeCall("ILexer lexer, string? text", "new YYLexerTokens(lexer)");
        }
    }

    private IEnumerable<Input> Inputs()
    {
        const string Cancellable = ", until the token is cancelled";
        if (ReadsText)
        {
            yield return new Input(new("string", "text"), "a text", $"global::System.MemoryExtensions.AsSpan({NonNullText})", NonNullText);
            yield return new Input(new(CharSpan, "text"), "a text", "text", "text.ToString()");
            yield return new Input(new($"{NewerEngine}ParserInput", "text"), $"a text{Cancellable}", "text.Characters", "text.ToString()")
            {
                IsCancellable = true,
            };
        }

        if (ReadsTokens)
        {
            yield return new Input(Lexer, "the tokens of a lexer", "lexer", "lexer, text");
            yield return new Input(Lexer, $"the tokens of a lexer{Cancellable}", "lexer", "lexer, text") { IsCancellable = true };
        }
    }

    private void WriteParse(Input input)
    {
        SlotValue? value = plan.Values.ValueOf(plan.Grammar.Start);
        string?[] types = [value?.Field.Type, .. TypesOf(input)];
        string modifier = input.NamesRuntime ? plan.Access.WithRuntime(types) : plan.Access.For(types);
        string parse = $"YYParse({input.Argument}, out YYSlot top)";

        WriteSummary($"Parses {input.Description}.", throwsOnErrors: true);
        WriteHead($"{modifier} {value?.Field.Type ?? "void"} Parse", value?.Field.Origin, input, [input.Parameter]);
        string[] result = value is null ? [] : [$"return top.{value.Path};"];
        WriteBody(input, [$"if (!{parse}) throw yyengine.CreateException();", .. result]);
    }

    private void WriteTryParse(Input input)
    {
        SlotValue? value = plan.Values.ValueOf(plan.Grammar.Start);
        List<Parameter> parameters = [input.Parameter, Errors];
        List<string> body = [$"bool succeeded = YYParse({input.Argument}, out YYSlot top);", "errors = yyengine.Errors;", "return succeeded;"];
        string summary = $"Parses {input.Description}, and returns whether it is free of errors.";
        if (value is { Field: var field, Path: var path })
        {
            parameters.Insert(1, new Parameter($"out {field.Type}", "result") { Attribute = "MaybeNullWhen(false)", Origin = field.Origin });
            body.Insert(1, $"result = top.{path};");
            summary += " After recovery, the result is the recovered value.";
        }

        WriteSummary(summary, throwsOnErrors: false);
        WriteHead($"{plan.Access.WithRuntime([value?.Field.Type, .. TypesOf(input)])} bool TryParse", origin: null, input, parameters);
        WriteBody(input, body);
    }

    private void WriteParseTree(Input input)
    {
        WriteSummary($"Builds the syntax tree of {input.Description}. No action runs.", throwsOnErrors: true);
        WriteHead($"{plan.Access.WithRuntime(TypesOf(input))} {Node} ParseTree", origin: null, input, [input.Parameter, .. TextOf(input)]);
        WriteBody(input, [$"return YYTreeOf({input.TreeArguments}).GetTree();"]);
    }

    private void WriteTryParseTree(Input input)
    {
        var tree = new Parameter($"out {Node}?", "tree") { Attribute = "NotNullWhen(true)" };
        WriteSummary($"Builds the syntax tree of {input.Description}, and returns whether it is free of errors.", throwsOnErrors: false);
        WriteHead($"{plan.Access.WithRuntime(TypesOf(input))} bool TryParseTree", origin: null, input, [input.Parameter, tree, Errors, .. TextOf(input)]);
        WriteBody(input, [$"return YYTreeOf({input.TreeArguments}).TryGetTree(out tree, out errors);"]);
    }

    private string?[] TypesOf(Input input) => input.Parameter == Lexer ? plan.Values.LexerTypes : [];

    /// <summary>A tree over a lexer's tokens may be given the text into which their offsets point.</summary>
    private static Parameter[] TextOf(Input input) =>
        input.Parameter == Lexer ? [input.IsCancellable ? LexerText : LexerText with { Name = "text = null" }] : [];

    private void WriteSummary(string summary, bool throwsOnErrors)
    {
        code.Summary(summary);
        if (throwsOnErrors) code.Line($"/// <exception cref=\"{Runtime}.ParseException\">The input has errors.</exception>");
    }

    /// <param name="origin">Where the grammar names the type of the result.</param>
    private void WriteHead(string head, SourceSpan? origin, Input input, List<Parameter> parameters)
    {
        if (input.IsCancellable) parameters.Add(Cancellation);
        if (parameters.TrueForAll(parameter => parameter.Attribute is null))
        {
            code.MappedLine(origin, $"{head}({string.Join(", ", parameters.Select(parameter => $"{parameter.Type} {parameter.Name}"))})");
            return;
        }

        code.Line($"{head}(");
        code.Indented(() => parameters.ForEach(parameter => WriteParameter(parameter, isLast: parameter == parameters[parameters.Count - 1])));
    }

    private void WriteParameter(Parameter parameter, bool isLast)
    {
        if (parameter.Attribute is { } attribute)
        {
            code.Directive("#if NETCOREAPP3_0_OR_GREATER || NETSTANDARD2_1_OR_GREATER");
            code.Line($"[global::System.Diagnostics.CodeAnalysis.{attribute}]");
            code.Directive("#endif");
        }

        code.MappedLine(parameter.Origin, $"{parameter.Type} {parameter.Name}{(isLast ? ")" : ",")}");
    }

    private void WriteBody(Input input, List<string> statements)
    {
        code.Open();
        if (input.IsCancellable) code.Line($"using var scope = new {Engine}CancellationScope(yyengine, {Cancellation.Name});");
        statements.ForEach(code.Line);
        code.Close();
    }

    private void WriteEngineCall(string parameter, string text, string tokens) => code.Lines($"""

        private bool YYParse({parameter}, out YYSlot top) =>
            yyengine.Parse({text}, default({engine.ParseTables}), {tokens}, {engine.Callbacks}, out top);
        """);

    private void WriteTreeCall(string parameters, string? tokens) => code.Lines($"""

        private {Engine}TreeOutcome YYTreeOf({parameters}) =>
            {engine.ParseTree(tokens, "text")};
        """);

    /// <summary>A kind of input, and what the private methods are given for it.</summary>
    private sealed record Input(Parameter Parameter, string Description, string Argument, string TreeArguments)
    {
        public bool IsCancellable { get; init; }

        /// <summary>Whether the parameter's type is the runtime's, or names one of its types.</summary>
        public bool NamesRuntime => Parameter == Lexer || IsCancellable;
    }

    /// <param name="Type">With <c>out</c> if it has that.</param>
    private sealed record Parameter(string Type, string Name)
    {
        /// <summary>One for nullable analysis, which older frameworks lack.</summary>
        public string? Attribute { get; init; }

        /// <summary>Where the grammar names the type.</summary>
        public SourceSpan? Origin { get; init; }
    }
}
