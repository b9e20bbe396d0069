using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Output.CSharp.Engines;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Api;

/// <summary>
/// Writes <c>Parse</c>, <c>TryParse</c>, <c>ParseTree</c> and <c>TryParseTree</c> for each kind of input.
/// </summary>
/// <remarks>Each of them calls a private method, <c>YYParse</c> or <c>YYTreeOf</c>, and that calls the engine.</remarks>
internal sealed class EntryPoints(CodeWriter code, ParserPlan plan, EngineWriter engine)
{
    private const string ErrorList = $"global::System.Collections.Generic.IReadOnlyList<{Runtime}.SyntaxError>";
    private const string WhetherValid = "Whether the input is free of errors.";

    private static readonly Parameter Text = new("string", "text");
    private static readonly Parameter Lexer = new("ILexer", "lexer");
    private static readonly Parameter Cancellation = new("global::System.Threading.CancellationToken", "cancellationToken");
    private static readonly Parameter Errors = new($"out {ErrorList}", "errors");

    private static readonly Input[] TextInputs =
    [
        new(Text, "global::System.MemoryExtensions.AsSpan(text)", "text"),
        new(new(CharSpan, "text"), "text", "text.ToString()"),
        new(new($"{NewerEngine}ParserInput", "text"), "text.Characters", "text.ToString()") { IsCancellable = true },
    ];

    private static readonly Input[] LexerInputs =
    [
        new(Lexer, "lexer", "lexer, text"),
        new(Lexer, "lexer", "lexer, text") { IsCancellable = true },
    ];

    // The value of the start symbol; null if it has none.
    private readonly SlotValue? _result = plan.Values.ValueOf(plan.Grammar.Start);

    // The class of the root under %syntax; null without it.
    private readonly string? _typedRoot = plan.Grammar.Syntax is { } syntax ? $"{plan.Names.FullSyntaxClass}.{syntax.Root.Name}" : null;

    private string Root => _typedRoot ?? $"{Runtime}.SyntaxNode";

    private bool ReadsTokens => !plan.Grammar.IsScannerless;

    public void WritePublicMethods()
    {
        List<Input> inputs = [];
        if (plan.ReadsText) inputs.AddRange(TextInputs);
        if (ReadsTokens) inputs.AddRange(LexerInputs);
        foreach (Input input in inputs) WriteParse(input);
        foreach (Input input in inputs) WriteTryParse(input);
        foreach (Input input in inputs) WriteParseTree(input);
        foreach (Input input in inputs) WriteTryParseTree(input);
    }

    public void WritePrivateMethods()
    {
        if (plan.Grammar.IsScannerless)
        {
            WriteEngineCall($"{CharSpan} text", "text", $"default({Engine}CharacterReader<YYCharacters, YYSlot>)");
            WriteTreeCall("string text", tokens: null);
            return;
        }

        if (plan.Lexer is { } lexer) new TextCalls(code, plan, lexer, engine).Write();
        WriteEngineCall("ILexer lexer", "default", "new YYLexerTokens(lexer)");
        WriteTreeCall("ILexer lexer, string? text", "new YYLexerTokens(lexer)");
    }

    /// <summary>A tree over a lexer's tokens may be given the text into which their offsets point.</summary>
    private static Parameter[] TextOf(Input input)
    {
        if (!input.IsLexer) return [];
        return [new Parameter("string?", input.IsCancellable ? "text" : "text = null")];
    }

    private void WriteParse(Input input)
    {
        string?[] types = [_result?.Field.Type, .. TypesOf(input)];
        string modifier = input.NamesRuntime ? plan.Access.WithRuntime(types) : plan.Access.For(types);
        code.Summary($"Parses {input.Description}.");
        DocumentExceptions(input, throwsOnErrors: true);
        Open($"{modifier} {_result?.Field.Type ?? "void"} Parse", input, [], _result?.Field.Origin);
        code.Line($"if (!YYParse({input.Argument}, out YYSlot top)) throw yyengine.CreateException();");
        if (_result is not null) code.Line($"return top.{_result.Path};");
        code.Close();
    }

    private void WriteTryParse(Input input)
    {
        List<Parameter> outputs = [Errors];
        string returns = WhetherValid;
        if (_result?.Field is { } field)
        {
            var result = new Parameter($"out {field.Type}", "result") { Attribute = "MaybeNullWhen(false)", Origin = field.Origin };
            outputs.Insert(0, result);
            returns += " After recovery, the result is the recovered value.";
        }

        string modifier = plan.Access.WithRuntime([_result?.Field.Type, .. TypesOf(input)]);
        code.Summary($"Parses {input.Description}, and lists any errors.");
        code.Document("returns", returns);
        DocumentExceptions(input, throwsOnErrors: false);
        Open($"{modifier} bool TryParse", input, outputs);
        code.Line($"bool succeeded = YYParse({input.Argument}, out YYSlot top);");
        if (_result is not null) code.Line($"result = top.{_result.Path};");
        code.Line("errors = yyengine.Errors;");
        code.Line("return succeeded;");
        code.Close();
    }

    private void WriteParseTree(Input input)
    {
        code.Summary($"Builds a syntax tree from {input.Description}. No action runs.");
        DocumentExceptions(input, throwsOnErrors: true);
        Open($"{TreeModifier(input)} {Root} ParseTree", input, TextOf(input));
        string cast = _typedRoot is null ? "" : $"({_typedRoot})";
        code.Line($"return {cast}YYTreeOf({input.TreeArguments}).GetTree();");
        code.Close();
    }

    private void WriteTryParseTree(Input input)
    {
        var tree = new Parameter($"out {Root}?", "tree") { Attribute = "NotNullWhen(true)" };
        code.Summary($"Builds a syntax tree from {input.Description}, and lists any errors. No action runs.");
        code.Document("returns", WhetherValid);
        DocumentExceptions(input, throwsOnErrors: false);
        Open($"{TreeModifier(input)} bool TryParseTree", input, [tree, Errors, .. TextOf(input)]);
        code.Line($"return YYTreeOf({input.TreeArguments}).TryGetTree(out tree, out errors);");
        code.Close();
    }

    private string TreeModifier(Input input) =>
        _typedRoot is not null && !plan.Access.IsSyntaxPublic ? "internal" : plan.Access.WithRuntime(TypesOf(input));

    /// <summary>The user's types that a method names by taking this input.</summary>
    private string?[] TypesOf(Input input) => input.IsLexer ? plan.Values.LexerTypes : [];

    private void DocumentExceptions(Input input, bool throwsOnErrors)
    {
        if (throwsOnErrors) DocumentException($"{Runtime}.ParseException", "The input has errors.");
        if (input.IsCancellable) DocumentException("global::System.OperationCanceledException", "The parse was cancelled.");
    }

    private void DocumentException(string type, string cause) =>
        code.Line($"/// <exception cref=\"{type}\">{cause}</exception>");

    /// <summary>Opens a public method, and writes the statements that its kind of input needs first.</summary>
    /// <param name="others">The parameters between the input and any cancellation token.</param>
    /// <param name="origin">Where the grammar names the type of the result.</param>
    private void Open(string head, Input input, IEnumerable<Parameter> others, SourceSpan? origin = null)
    {
        List<Parameter> parameters = [input.Parameter, .. others];
        if (input.IsCancellable) parameters.Add(Cancellation);
        MethodHead.Write(code, head, origin, parameters);
        code.Open();
        if (input.Parameter == Text) code.Line("if (text is null) throw new global::System.ArgumentNullException(nameof(text));");
        if (input.IsCancellable) code.Line($"using var scope = new {Engine}CancellationScope(yyengine, {Cancellation.Name});");
    }

    private void WriteEngineCall(string parameter, string text, string tokens)
    {
        code.Gap();
        code.Line($"private bool YYParse({parameter}, out YYSlot top) =>");
        code.Indented(() => code.Line($"{engine.Parse(text, tokens)};"));
    }

    /// <param name="tokens">The reader of the tokens; null for the characters of a scannerless grammar.</param>
    private void WriteTreeCall(string parameters, string? tokens)
    {
        code.Gap();
        code.Open($"private {Engine}TreeOutcome YYTreeOf({parameters})");
        if (tokens is not null) code.Line($"var tokens = {tokens};");
        code.Line($"return {engine.ParseTree(tokens is null ? null : "tokens", "text")};");
        code.Close();
    }

    /// <summary>A kind of input.</summary>
    /// <param name="Argument">What <c>YYParse</c> is given for it.</param>
    /// <param name="TreeArguments">What <c>YYTreeOf</c> is given for it.</param>
    private sealed record Input(Parameter Parameter, string Argument, string TreeArguments)
    {
        public bool IsCancellable { get; init; }

        public bool IsLexer => Parameter == Lexer;

        public string Description => IsLexer ? "the tokens of a lexer" : "a text";

        /// <summary>Whether the parameter's type is the runtime's, or names one of its types.</summary>
        public bool NamesRuntime => IsLexer || IsCancellable;
    }
}
