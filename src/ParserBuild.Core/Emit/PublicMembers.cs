using ParserBuild.Core.Emit.Actions;
using ParserBuild.Core.Emit.Engines;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Syntax;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit;

/// <summary>Writes the members of the generated class that programs and actions call.</summary>
internal sealed class PublicMembers(CodeWriter code, Grammar grammar, ValueLayout values, ClassNames names, EngineWriter engine)
{
    private const string Errors = $"global::System.Collections.Generic.IReadOnlyList<{Runtime}.SyntaxError>";

    public void Write()
    {
        code.Gap();
        code.Line($"private readonly {Engine}.{engine.EngineName}<YYSlot> yyengine = new();");
        WriteConstructor();
        code.Lines($$"""

            /// <summary>Raised for each error as it is found.</summary>
            public event global::System.Action<{{Runtime}}.SyntaxError>? ErrorFound
            {
                add => yyengine.ErrorFound += value;
                remove => yyengine.ErrorFound -= value;
            }

            /// <summary>The most symbols that the parser's stack may hold. Input that needs more is an error.</summary>
            public int MaxDepth { get => yyengine.MaxDepth; set => yyengine.MaxDepth = value; }

            /// <summary>The most errors that a parse keeps.</summary>
            public int MaxErrors { get => yyengine.MaxErrors; set => yyengine.MaxErrors = value; }
            """);
        if (grammar.Lexicon is not null || grammar.IsScannerless)
        {
            string tokens = $"YYParseTables, {(grammar.IsScannerless ? $"default({Engine}.CharacterReader<YYCharacters, YYSlot>)" : "new YYTextTokens(this)")}";
            WriteEntryPoints("string text", "a text", $"global::System.MemoryExtensions.AsSpan(text ?? throw new global::System.ArgumentNullException(nameof(text))), {tokens}");
            WriteEntryPoints($"{CharSpan} text", "a text", $"text, {tokens}");
        }

        if (!grammar.IsScannerless) WriteEntryPoints("ILexer lexer", "the tokens of a lexer", "default, YYParseTables, new YYLexerTokens(lexer)");
    }

    /// <summary>yacc's macros, which the other parts of the class may call too while an action runs.</summary>
    public void WriteActionHelpers()
    {
        code.Lines($"""

            // What an action may ask of the parser.
            private int yynerrs => yyengine.ErrorCount;
            private bool YYRecovering => yyengine.IsRecovering;
            private bool YYRECOVERING() => yyengine.IsRecovering;
            private void YYAccept() => yyengine.Accept();
            private void YYAbort() => yyengine.Abort();
            private void YYError() => yyengine.Recover();
            private void yyerrok() => yyengine.EndRecovery();
            private void yyclearin() => yyengine.ReplaceLookahead(-1);
            private void yyerror(string message, {Location}? location = null) => yyengine.Report(message, location);
            """);

        // jay's grammars end recovery by setting its counter to 0.
        if (values.Model == ValueModel.Objects) code.Line("private int yyErrorFlag { get => YYRecovering ? 3 : 0; set { if (value == 0) yyerrok(); } }");
    }

    private void WriteConstructor()
    {
        List<(string Declaration, string Name)> parameters = [];
        foreach (CodeBlock block in grammar.CodeSettings.ParseParameters)
        {
            var tokens = new CodeReader(grammar.File, block);
            int end = Enumerable.Range(0, tokens.Count).TakeWhile(index => tokens[index] != "=").Count();
            parameters.Add((tokens.TextOf(0, tokens.Count), tokens[end - 1]));
            code.MappedLine(block.Span, $"private {tokens.TextOf(0, end)};");
        }

        if (parameters.Count == 0) return;
        code.Summary("Makes a parser with the values that <c>%parse-param</c> names.");
        code.MappedLine(grammar.CodeSettings.ParseParameters[0].Span, $"public {names.Class}({string.Join(", ", parameters.Select(parameter => parameter.Declaration))})");
        code.Open();
        foreach ((_, string name) in parameters) code.Line($"this.{name} = {name};");
        code.Close();
    }

    private void WriteEntryPoints(string input, string description, string arguments)
    {
        (SlotField Field, string Path)? value = values.ValueOf(grammar.Start);
        string parse = $"yyengine.Parse({arguments}, {engine.Callbacks}, out YYSlot top)";

        code.Summary($"Parses {description}.");
        code.Line($"/// <exception cref=\"{Runtime}.ParseException\">The input has errors. The exception holds them all.</exception>");
        code.MappedLine(value?.Field.Origin, $"public {value?.Field.Type ?? "void"} Parse({input})");
        code.Open();
        code.Line($"if (!{parse}) throw yyengine.CreateException();");
        if (value is not null) code.Line($"return top.{value.Value.Path};");
        code.Close();

        code.Summary($"Parses {description}, and returns whether the input is free of errors.{(value is null ? "" : " After recovery, the result is the recovered value.")}");
        if (value is { Field: var field })
        {
            code.Lines($"""
                public bool TryParse(
                    {input},
                #if NETCOREAPP3_0_OR_GREATER || NETSTANDARD2_1_OR_GREATER
                    [global::System.Diagnostics.CodeAnalysis.MaybeNullWhen(false)]
                #endif
                """);
            code.MappedLine(field.Origin, $"    out {field.Type} result,");
            code.Open($"    out {Errors} errors)");
        }
        else
        {
            code.Open($"public bool TryParse({input}, out {Errors} errors)");
        }

        code.Line($"bool succeeded = {parse};");
        if (value is not null) code.Line($"result = top.{value.Value.Path};");
        code.Line("errors = yyengine.Errors;");
        code.Line("return succeeded;");
        code.Close();
    }
}
