using ParserBuild.Core.Emit.Actions;
using ParserBuild.Core.Emit.Engines;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Text;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit;

/// <summary>Writes <c>Parse</c>, <c>TryParse</c>, <c>ParseTree</c> and <c>TryParseTree</c> for each kind of input, and a form of each that can be cancelled.</summary>
internal sealed class EntryPoints(CodeWriter code, Grammar grammar, ValueLayout values, MemberAccess access, EngineWriter engine)
{
    private const string Node = $"{Runtime}.SyntaxNode";

    private static readonly Parameter Errors = new($"out global::System.Collections.Generic.IReadOnlyList<{Runtime}.SyntaxError>", "errors");
    private static readonly Parameter Cancellation = new("global::System.Threading.CancellationToken", "cancellationToken");

    private readonly List<Method> _methods = [];

    public void Write()
    {
        List<Input> inputs = Inputs();
        inputs.ForEach(AddParse);
        inputs.ForEach(AddParseTree);
        _methods.ForEach(WriteMethod);
        _methods.ForEach(method => WriteMethod(Cancellable(method)));
    }

    private static Method Cancellable(Method method)
    {
        string call = $"{method.Name}({string.Join(", ", method.Parameters.Select(parameter => parameter.Argument))});";
        return method with
        {
            Summary = $"As the other <c>{method.Name}</c> for this input, but throws <c>OperationCanceledException</c> once the token is cancelled.",
            Parameters = [.. method.Parameters.Select(parameter => parameter with { IsOptional = false }), Cancellation],
            Body = [$"using (new {Engine}.CancellationScope(yyengine, {Cancellation.Name})) {(method.Type == "void" ? "" : "return ")}{call}"],
        };
    }

    private List<Input> Inputs()
    {
        List<Input> inputs = [];
        if (grammar.Lexicon is not null || grammar.IsScannerless)
        {
            string tokens = grammar.IsScannerless ? $"default({Engine}.CharacterReader<YYCharacters, YYSlot>)" : "new YYTextTokens(this)";
            const string AsSpan = "global::System.MemoryExtensions.AsSpan(text ?? throw new global::System.ArgumentNullException(nameof(text)))";
            inputs.Add(new Input(new("string", "text"), "a text", AsSpan, tokens) { ForTree = ("a text", "text") });
            inputs.Add(new Input(new(CharSpan, "text"), "a text", "text", tokens) { ForTree = ("a copy of a text", "text.ToString()") });
        }

        if (grammar.IsScannerless) return inputs;
        inputs.Add(new Input(new("ILexer", "lexer"), "the tokens of a lexer", "default", "new YYLexerTokens(lexer)")
        {
            ForTree = ("the tokens of a lexer, whose offsets point into the text if one is given,", "lexer, text"),
            IsLexer = true,
        });
        return inputs;
    }

    private void AddParse(Input input)
    {
        (SlotField Field, string Path)? value = values.ValueOf(grammar.Start);
        string?[] types = [value?.Field.Type, .. input.IsLexer ? values.LexerTypes : []];
        string parse = $"yyengine.Parse({input.Text}, YYParseTables, {input.Tokens}, {engine.Callbacks}, out YYSlot top)";

        var throwing = new Method(input.IsLexer ? access.WithRuntime(types) : access.For(types), value?.Field.Type ?? "void", "Parse", [input.Parameter])
        {
            Summary = $"Parses {input.Description}.",
            Origin = value?.Field.Origin,
            Body = [$"if (!{parse}) throw yyengine.CreateException();"],
        };
        var trying = new Method(access.WithRuntime(types), "bool", "TryParse", [input.Parameter, Errors])
        {
            Summary = $"Parses {input.Description}, and returns whether the input is free of errors.",
            Body = [$"bool succeeded = {parse};", "errors = yyengine.Errors;", "return succeeded;"],
        };
        if (value is { Field: var field, Path: var path })
        {
            throwing.Body.Add($"return top.{path};");
            trying.Body.Insert(1, $"result = top.{path};");
            trying.Parameters.Insert(1, new Parameter($"out {field.Type}", "result") { Attribute = "MaybeNullWhen(false)", Origin = field.Origin });
            trying = trying with { Summary = $"{trying.Summary} After recovery, the result is the recovered value." };
        }

        _methods.AddRange([throwing, trying]);
    }

    private void AddParseTree(Input input)
    {
        string modifier = access.WithRuntime(input.IsLexer ? values.LexerTypes : []);
        Parameter[] text = input.IsLexer ? [new("string?", "text") { IsOptional = true }] : [];
        var tree = new Parameter($"out {Node}?", "tree") { Attribute = "NotNullWhen(true)" };
        (string description, string arguments) = input.ForTree;

        _methods.Add(new Method(modifier, Node, "ParseTree", [input.Parameter, .. text])
        {
            Summary = $"Parses {description} to a syntax tree. No action runs.",
            Body = [$"return YYTreeOf({arguments}).GetTree();"],
        });
        _methods.Add(new Method(modifier, "bool", "TryParseTree", [input.Parameter, tree, Errors, .. text])
        {
            Summary = $"Parses {description} to a syntax tree, and returns whether the input is free of errors. The tree is null only if the parser could not recover.",
            Body = [$"return YYTreeOf({arguments}).TryGetTree(out tree, out errors);"],
        });
    }

    private void WriteMethod(Method method)
    {
        code.Summary(method.Summary);
        bool throwsOnErrors = !method.Parameters.Contains(Errors);
        if (throwsOnErrors) code.Line($"/// <exception cref=\"{Runtime}.ParseException\">The input has errors. The exception holds them all.</exception>");

        string head = $"{method.Modifier} {method.Type} {method.Name}(";
        if (method.Parameters.TrueForAll(parameter => parameter.Attribute is null))
        {
            code.MappedLine(method.Origin, $"{head}{string.Join(", ", method.Parameters.Select(parameter => parameter.Declaration))})");
        }
        else
        {
            code.Line(head);
            code.Indented(() => method.Parameters.ForEach(parameter => WriteParameter(parameter, isLast: parameter == method.Parameters[method.Parameters.Count - 1])));
        }

        code.Open();
        method.Body.ForEach(code.Line);
        code.Close();
    }

    private void WriteParameter(Parameter parameter, bool isLast)
    {
        if (parameter.Attribute is { } attribute)
        {
            code.Directive("#if NETCOREAPP3_0_OR_GREATER || NETSTANDARD2_1_OR_GREATER");
            code.Line($"[global::System.Diagnostics.CodeAnalysis.{attribute}]");
            code.Directive("#endif");
        }

        code.MappedLine(parameter.Origin, parameter.Declaration + (isLast ? ")" : ","));
    }

    /// <summary>A kind of input, and the text and the tokens that the engine is given for it.</summary>
    private sealed record Input(Parameter Parameter, string Description, string Text, string Tokens)
    {
        /// <summary>What the summary of a tree method calls it, and the arguments of <c>YYTreeOf</c>.</summary>
        public required (string Description, string Arguments) ForTree { get; init; }

        public bool IsLexer { get; init; }
    }

    private sealed record Method(string Modifier, string Type, string Name, List<Parameter> Parameters)
    {
        public required string Summary { get; init; }

        public required List<string> Body { get; init; }

        /// <summary>Where the grammar names the type of the result.</summary>
        public SourceSpan? Origin { get; init; }
    }

    /// <param name="Type">With <c>out</c> if it has that.</param>
    private sealed record Parameter(string Type, string Name)
    {
        /// <summary>One for nullable analysis, which older frameworks lack.</summary>
        public string? Attribute { get; init; }

        /// <summary>Where the grammar names the type.</summary>
        public SourceSpan? Origin { get; init; }

        public bool IsOptional { get; init; }

        public string Declaration => $"{Type} {Name}{(IsOptional ? " = null" : "")}";

        public string Argument => Type.StartsWith("out ", StringComparison.Ordinal) ? $"out {Name}" : Name;
    }
}
