using ParserBuild.Runtime;
using static Lua.LuaSyntax;

namespace Lua;

/// <summary>A name in the text that means a variable.</summary>
/// <param name="Local">The index of the mention that declares it; null for a global.</param>
internal readonly record struct Mention(SyntaxNode Token, int? Local);

/// <summary>Finds the variable that each name means, by the rules of section 3.5 of Lua's manual.</summary>
internal sealed class Scopes : Visitor
{
    private readonly List<Mention> _mentions = [];
    private readonly List<(string Name, int Local)> _inScope = [];

    public static List<Mention> Resolve(Chunk chunk)
    {
        var scopes = new Scopes();
        scopes.Visit(chunk);
        return scopes._mentions;
    }

    public override void VisitVariable(Variable node) => Use(node.Name);

    public override void VisitFunctionName(FunctionName node) => Use(node.Variable);

    public override void VisitBlock(Block node) => InScopeOf([], () => VisitChildren(node));

    public override void VisitLocal(Local node)
    {
        foreach (Exp value in node.Values) Visit(value);
        foreach (LocalName local in node.Names) Declare(local.Name);
    }

    public override void VisitLocalFunction(LocalFunction node)
    {
        Declare(node.Name);
        Visit(node.Body);
    }

    // The condition sees the locals of the block.
    public override void VisitRepeat(Repeat node) => InScopeOf([], () =>
    {
        VisitChildren(node.Block);
        Visit(node.Condition);
    });

    public override void VisitNumericFor(NumericFor node)
    {
        Visit(node.First);
        Visit(node.Last);
        Visit(node.Step);
        InScopeOf([node.Name], () => Visit(node.Block));
    }

    public override void VisitGenericFor(GenericFor node)
    {
        foreach (Exp value in node.Values) Visit(value);
        InScopeOf(node.Names, () => Visit(node.Block));
    }

    public override void VisitBody(Body node) => InScopeOf([], () =>
    {
        // A method has a parameter that is not written. Its name token stands in for the declaration.
        if (node.Parent is FunctionStatement { Name.Method: { } method }) Declare(method, "self");
        foreach (SyntaxNode parameter in node.Parameters) Declare(parameter);
        Visit(node.Block);
    });

    private void InScopeOf(IEnumerable<SyntaxNode> locals, Action visit)
    {
        int outer = _inScope.Count;
        foreach (SyntaxNode local in locals) Declare(local);
        visit();
        _inScope.RemoveRange(outer, _inScope.Count - outer);
    }

    private void Declare(SyntaxNode token, string? name = null)
    {
        _inScope.Add((name ?? token.Text, _mentions.Count));
        _mentions.Add(new Mention(token, _mentions.Count));
    }

    private void Use(SyntaxNode token)
    {
        string name = token.Text;
        int found = _inScope.FindLastIndex(local => local.Name == name);
        _mentions.Add(new Mention(token, found < 0 ? null : _inScope[found].Local));
    }
}
