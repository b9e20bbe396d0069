using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Api;

/// <summary>Writes the static class that <c>%syntax</c> asks for: a class for each kind of node, and two visitors.</summary>
internal sealed class SyntaxClassesWriter(CodeWriter code, ParserPlan plan, SyntaxModel model)
{
    private const string Node = $"{Runtime}.SyntaxNode";
    private const string List = "global::System.Collections.Generic.IReadOnlyList";
    private const string Origin = $"{NewerEngine}NodeOrigin";
    private const int MaxAlternativesShown = 40;
    private const int MaxSymbolsShown = 8;

    private static readonly string[] MembersOfObject =
        ["Equals", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"];

    public void Write()
    {
        code.Summary($"The nodes of the trees that <c>{plan.Names.Class}</c> builds, and visitors for them.");
        code.Open($"{(plan.Access.IsSyntaxPublic ? "public" : "internal")} static partial class {plan.Names.SyntaxClass}");
        foreach (SyntaxClass each in model.Classes) WriteClass(each);
        WriteVisitor(result: null);
        WriteVisitor(result: "TResult");
        WriteMachinery();
        code.Close();
    }

    private void WriteClass(SyntaxClass each)
    {
        code.Gap();
        code.Line("/// <summary><code>");
        foreach (string alternative in each.Alternatives.Take(MaxAlternativesShown)) code.Line($"/// {XmlText(alternative)}");
        if (each.Alternatives.Count > MaxAlternativesShown) code.Line("/// ...");
        code.Line("/// </code></summary>");

        string modifier = (MembersOfObject.Contains(each.Name) ? "new " : "") + (each.IsAbstract ? "abstract" : "sealed");
        code.Open($"public {modifier} partial class {each.Name} : {each.Base?.Name ?? "YYNode"}");
        for (int index = 0; index < each.Properties.Count; index++) WriteProperty(each.Properties[index], Number(index));
        code.Gap();
        code.Line($"internal {each.Name}({Origin} origin) : base(origin) {{ }}");
        if (!each.IsAbstract)
        {
            code.Line($"internal override void YYAccept(Visitor visitor) => visitor.Visit{each.Name}(this);");
            code.Line($"internal override TResult YYAccept<TResult>(Visitor<TResult> visitor) => visitor.Visit{each.Name}(this);");
        }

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
                code.Line($"public {List}<{type}> {property.Name} => YYChildren<{type}>({index});");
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
        foreach (SyntaxClass each in model.ConcreteClasses)
        {
            code.Summary($"Is called for each <see cref=\"{each.Name}\"/>.");

            // Without the cast, the method for a class called Children would call itself.
            string cast = each.Name == "Children" ? $"({Node})" : "";
            code.Line($"public virtual {type} Visit{each.Name}({each.Name} node) => VisitChildren({cast}node);");
        }

        // The nodes of another grammar, and those of a reduced tree, have no method here.
        code.Gap();
        code.Line("/// <inheritdoc/>");
        code.Open($"protected sealed override {type} YYDispatch({Node} node)");
        code.Lines(result is null
            ? "if (node is YYNode typed) typed.YYAccept(this);\nelse VisitChildren(node);"
            : "return node is YYNode typed ? typed.YYAccept(this) : VisitChildren(node);");
        code.Close();
        code.Close();
    }

    // Neither visitors nor factories use a switch, over which the compiler would take minutes for a large grammar.
    private void WriteMachinery()
    {
        code.Summary("The base of the classes above.");
        code.Line("[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
        code.Open($"public abstract class YYNode : {NewerEngine}TypedNode");
        code.Lines($$"""
            internal YYNode({{Origin}} origin) : base(origin) { }
            internal abstract void YYAccept(Visitor visitor);
            internal abstract TResult YYAccept<TResult>(Visitor<TResult> visitor);
            """);
        code.Close();

        code.Gap();
        code.Open($"internal static readonly global::System.Func<{Origin}, {Node}>[] YYFactories =");
        foreach (SyntaxClass each in model.ConcreteClasses) code.Line($"origin => new {each.Name}(origin),");
        code.Close("};");
    }
}
