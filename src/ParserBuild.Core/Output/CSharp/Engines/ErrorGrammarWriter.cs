using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;
using ParserBuild.Core.Output.Tables;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Engines;

/// <summary>Writes the object from which an LR or LL parser words its errors, and an LR parser repairs them.</summary>
internal static class ErrorGrammarWriter
{
    public const string Field = "YYErrors.Grammar";
    public const string Interface = $"{NewerEngine}IErrorTables";

    /// <summary>Writes the members of <see cref="Interface"/>.</summary>
    /// <param name="awaits">The body of <c>Awaits</c>.</param>
    public static void WriteMembers(CodeWriter code, string awaits)
    {
        code.Lines($"\npublic {NewerEngine}ErrorGrammar Errors => {Field};");
        code.Line($"public bool Awaits(int place, int nonterminal) => {awaits};");
    }

    /// <param name="builtInLexer">Null unless repair needs it.</param>
    public static void Write(CodeWriter code, Grammar grammar, bool isLr, LexerPlan? builtInLexer = null)
    {
        code.Summary("What errors need to know of the grammar. It is made for the first of them.");
        code.OpenMachinery("private static class YYErrors");

        // With a static constructor, .NET makes the fields at their first use and no sooner.
        code.Line("static YYErrors() { }");
        var data = new StaticData(code);
        data.WriteArray("Rights", [.. grammar.Rules.SelectMany(rule => rule.Right).Select(symbol => symbol.Index)]);

        List<string> settings = isLr ? ["Table = default(YYTables)"] : [];
        if (ErrorTables.PhrasesOf(grammar) is [_, ..] phrases)
        {
            data.WriteArray("Described", [.. phrases.Select(phrase => phrase.Index - grammar.TerminalCount)]);
            data.Write("Descriptions", phrases.Select(phrase => phrase.Description!));
            settings.Add("Described = Described, Descriptions = Descriptions");
        }

        if (isLr && ErrorTables.TerminalsWithValues(grammar) is [_, ..] terminals)
        {
            data.WriteArray("TerminalsWithValues", terminals);
            settings.Add("TerminalsWithValues = TerminalsWithValues");
        }

        string initializer = settings.Count == 0 ? "" : $"\n    {{ {string.Join(", ", settings)} }}";
        string lexer = builtInLexer is null ? "" : $".WithLexer({builtInLexer.TablesExpression})";
        code.Lines($"""

            public static readonly {NewerEngine}ErrorGrammar Grammar =
                new {NewerEngine}ErrorGrammar(default(YYTables), default(YYTables).GetTerminalNames(), Rights){initializer}{lexer};
            """);
        code.Close();
    }
}
