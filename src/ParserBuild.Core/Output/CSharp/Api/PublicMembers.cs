using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Engines;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Api;

/// <summary>Writes the constructor and the settings of the generated class, and the members that actions call.</summary>
internal sealed class PublicMembers(CodeWriter code, ParserPlan plan, EngineWriter engine)
{
    /// <summary>What the extension methods of the runtime, such as <c>UseRepair</c>, take.</summary>
    public const string Interface = $"{NewerEngine}IGeneratedParser";

    public void Write()
    {
        WriteConstructor();
        code.Lines($$"""

            /// <summary>Raised for each error as it is found.</summary>
            {{plan.Access.WithRuntime()}} event global::System.Action<{{Runtime}}.SyntaxError>? ErrorFound
            {
                add => yyengine.ErrorFound += value;
                remove => yyengine.ErrorFound -= value;
            }

            /// <summary>The most symbols that the parser's stack may hold. Input that needs more is an error.</summary>
            public int MaxDepth { get => yyengine.MaxDepth; set => yyengine.MaxDepth = value; }

            /// <summary>The most errors that a parse keeps.</summary>
            public int MaxErrors { get => yyengine.MaxErrors; set => yyengine.MaxErrors = value; }
            """);
    }

    public void WriteFields()
    {
        string settings = plan.Grammar.TableSettings.Repair is null ? "" : " { RepairsErrors = true }";
        code.Lines($"""

            // Keeps this class from loading on a runtime that is too old for it.
            private readonly {NewerEngine}RuntimeMarker yyruntime;

            private readonly {Engine}{engine.EngineName}<YYSlot> yyengine = new(){settings};
            """);

        // A grammar for jay writes the head of the class itself, and so cannot be given the interface.
        if (plan.Grammar.CodeSettings.OpenedClass is not null) return;
        WriteInterfaceMethod($"{Engine}ParserEngine", "YYGetEngine", "yyengine");
        string grammar = plan.ActionsChangeModes ? TextCalls.NeedsActions : engine.LrGrammar;
        WriteInterfaceMethod($"{NewerEngine}ErrorGrammar?", "YYGetLrGrammar", grammar);
    }

    /// <summary>Writes yacc's macros as members, which the other parts of the class may call too.</summary>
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
            private void yyerror(string message, {Location}? location = null) =>
                yyengine.Report(message, location);
            """);

        // jay's grammars end recovery by setting its counter to 0.
        if (plan.Values.Model == ValueModel.Objects)
        {
            code.Line("private int yyErrorFlag { get => YYRecovering ? 3 : 0; set { if (value == 0) yyerrok(); } }");
        }
    }

    /// <summary>
    /// An explicit implementation would add errors of its own to the one for a runtime that is too old. So only an
    /// embedded runtime gets one, since no public member can name its types.
    /// </summary>
    private void WriteInterfaceMethod(string type, string name, string result)
    {
        const string Hidden = "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]";
        string head = plan.Options.EmbedsRuntime ? $"{type} {Interface}.{name}" : $"{Hidden}\npublic {type} {name}";
        code.Lines($"\n{head}() => {result};");
    }

    private void WriteConstructor()
    {
        List<ParseParameter> parameters = ParseParameter.AllOf(plan.Grammar);
        if (parameters.Count == 0) return;

        foreach (ParseParameter parameter in parameters)
        {
            code.MappedLine(parameter.Span, $"private {parameter.Type} {parameter.Name};");
        }

        string modifier = plan.Access.For([.. parameters.Select(parameter => parameter.Type)]);
        string declarations = string.Join(", ", parameters.Select(parameter => parameter.Declaration));
        code.Summary("Makes a parser with the values that <c>%parse-param</c> names.");
        code.MappedLine(parameters[0].Span, $"{modifier} {plan.Names.Class}({declarations})");
        code.Open();
        foreach (ParseParameter parameter in parameters) code.Line($"this.{parameter.Name} = {parameter.Name};");
        code.Close();
    }
}
