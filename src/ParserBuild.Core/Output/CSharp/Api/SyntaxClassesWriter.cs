using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Api;

/// <summary>Writes the static class that <c>%syntax</c> asks for: a class for each kind of node, and two visitors.</summary>
internal sealed class SyntaxClassesWriter(CodeWriter code, ParserPlan plan, SyntaxModel model)
{
    private const string Node = $"{Runtime}.SyntaxNode";
    private const string Origin = $"{NewerEngine}NodeOrigin";
    private const int MaxAlternativesShown = 40;
    private const int MaxSymbolsShown = 8;

    private static readonly string[] MembersOfObject =
        ["Equals", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"];

    private IEnumerable<SyntaxClass> ConcreteClasses => model.Classes.Where(each => !each.IsAbstract);

    public void Write()
    {
        code.Summary($"The nodes of the trees that <c>{plan.Names.Class}</c> builds, and visitors for them.");
        code.Open($"{(plan.Access.IsSyntaxPublic ? "public" : "internal")} static partial class {plan.Names.SyntaxClass}");
        foreach (SyntaxClass each in model.Classes) WriteClass(each);
        WriteVisitor(result: null);
        WriteVisitor(result: "TResult");
        WriteFactory();
        code.Close();
    }

    private static string RulePattern(SyntaxClass each) => string.Join(" or ", each.Rules.Select(rule => Number(rule.Index)));

    private void WriteClass(SyntaxClass each)
    {
        code.Gap();
        code.Line("/// <summary><code>");
        foreach (string alternative in each.Alternatives.Take(MaxAlternativesShown)) code.Line($"/// {XmlText(alternative)}");
        if (each.Alternatives.Count > MaxAlternativesShown) code.Line("/// ...");
        code.Line("/// </code></summary>");

        string modifier = (MembersOfObject.Contains(each.Name) ? "new " : "") + (each.IsAbstract ? "abstract" : "sealed");
        code.Open($"public {modifier} partial class {each.Name} : {each.Base?.Name ?? $"{NewerEngine}TypedNode"}");
        code.Line($"internal {each.Name}({Origin} origin) : base(origin) {{ }}");
        for (int index = 0; index < each.Properties.Count; index++) WriteProperty(each.Properties[index], Number(index));
        code.Close();
    }

    private void WriteProperty(SyntaxProperty property, string index)
    {
        string type = property.Type?.Name ?? Node;
        string symbols = string.Join(" or ", property.Symbols.Take(MaxSymbolsShown).Select(symbol => $"<c>{XmlText(symbol)}</c>"))
            + (property.Symbols.Count > MaxSymbolsShown ? " or other token" : "");
        switch (property.Multiplicity)
        {
            case Multiplicity.One:
                code.Summary($"The {symbols}.");
                code.Line($"public {type} {property.Name} => YYChild<{type}>({index})!;");
                break;
            case Multiplicity.Optional:
                code.Summary($"The {symbols}, or null if there is none.");
                code.Line($"public {type}? {property.Name} => YYChild<{type}>({index});");
                break;
            default:
                code.Summary($"Each {symbols}, in order.");
                code.Line($"public global::System.Collections.Generic.IReadOnlyList<{type}> {property.Name} => YYChildren<{type}>({index});");
                break;
        }
    }

    /// <param name="result">The name of the type parameter; null for the visitor that returns nothing.</param>
    private void WriteVisitor(string? result)
    {
        string type = result ?? "void";
        string arguments = result is null ? "" : $"<{result}>";
        code.Summary("Override the methods for the nodes that matter, and call <c>Visit</c>. Each method visits the children by default.");
        code.OpenMachinery($"public abstract partial class Visitor{arguments} : {NewerEngine}SyntaxVisitor{arguments}");
        foreach (SyntaxClass each in ConcreteClasses)
        {
            code.Summary($"Is called for each <see cref=\"{each.Name}\"/>.");

            // Without the cast, the method for a class called Children would call itself.
            string cast = each.Name == "Children" ? $"({Node})" : "";
            code.Line($"public virtual {type} Visit{each.Name}({each.Name} node) => VisitChildren({cast}node);");
        }

        // The test of the class keeps out the nodes of another grammar, and those of a reduced tree.
        code.Gap();
        code.Line("/// <inheritdoc/>");
        code.Open($"protected sealed override {type} YYDispatch({Node} node)");
        code.Open("switch (node.Rule)");
        foreach (SyntaxClass each in ConcreteClasses) code.Line($"case {RulePattern(each)} when node is {each.Name} typed: {Call($"Visit{each.Name}(typed)")}");
        code.Line($"default: {Call("VisitChildren(node)")}");
        code.Close();
        code.Close();
        code.Close();

        string Call(string method) => result is null ? $"{method}; break;" : $"return {method};";
    }

    private void WriteFactory()
    {
        code.Gap();
        code.Open($"internal static {Node}? YYCreate(int rule, {Origin} origin) => rule switch");
        foreach (SyntaxClass each in ConcreteClasses) code.Line($"{RulePattern(each)} => new {each.Name}(origin),");
        code.Line("_ => null,");
        code.Close("};");
    }
}
