using ParserBuild.Core.Output.CSharp.Planning;
using ParserBuild.Core.Output.Tables;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Engines;

/// <summary>Writes the object that all the trees of a parser with tokens share.</summary>
internal static class TreeGrammarWriter
{
    public const string Field = "YYTrees.Grammar";

    public static void Write(CodeWriter code, ParserPlan plan, EngineWriter engine)
    {
        code.Summary("What the trees share. It is made for the first of them.");
        code.OpenMachinery("private static class YYTrees");
        string shape = "null";
        if (plan.Grammar.Syntax is { } syntax)
        {
            var data = new StaticData(code);
            data.WriteArray("Classes", RoleTable.ClassesByRule(plan.Grammar, syntax));
            data.WriteArray("RulesWithoutRows", [.. syntax.RulesWithoutRows.Select(rule => rule.Index).OrderBy(rule => rule)]);
            data.WriteArray("Roles", plan.Roles);
            shape = $"new(Classes, {plan.Names.FullSyntaxClass}.YYFactories, RulesWithoutRows, Roles)";
        }

        string lexer = plan.Lexer is null ? "" : $".WithLexer({plan.Lexer.TablesExpression})";
        code.Lines($"""

            public static readonly {NewerEngine}TreeGrammar Grammar =
                new {NewerEngine}TreeGrammar({engine.TreeTables}, {Number(plan.Grammar.TerminalCount)}, shape: {shape}){lexer};
            """);
        code.Close();
    }
}
