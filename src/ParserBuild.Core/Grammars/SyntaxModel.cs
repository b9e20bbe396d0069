using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>The classes that <c>%syntax</c> gives to the nodes of a grammar's trees.</summary>
/// <param name="Root">The class of the start symbol.</param>
/// <param name="PassingRules">The rules that are just another nonterminal, whose node takes their place in a tree.</param>
/// <param name="Roles">For the rules that have classes.</param>
internal sealed record SyntaxModel(
    IReadOnlyList<SyntaxClass> Classes, SyntaxClass Root, IReadOnlyList<Rule> PassingRules, RoleContext Roles)
{
    /// <summary>The rules that a tree does not store: those that pass through, and most hidden ones of one symbol.</summary>
    public required HashSet<Rule> RulesWithoutRows { get; init; }

    public IEnumerable<SyntaxClass> ConcreteClasses => Classes.Where(each => !each.IsAbstract);
}

/// <summary>The class of a nonterminal, or of some of its alternatives. Classes are compared by identity.</summary>
/// <param name="span">Where the grammar gives its name.</param>
internal sealed class SyntaxClass(string name, SourceSpan span)
{
    public string Name => name;

    public SourceSpan Span => span;

    /// <summary>Null for one that derives straight from the runtime's node.</summary>
    public SyntaxClass? Base { get; set; }

    /// <summary>The rules whose nodes have this class. An abstract class has none.</summary>
    public List<Rule> Rules { get; } = [];

    /// <summary>The alternatives that it stands for, as they are written, for its documentation.</summary>
    public List<string> Alternatives { get; } = [];

    /// <summary>A role names a property by its index here.</summary>
    public List<SyntaxProperty> Properties { get; } = [];

    public bool IsAbstract => Rules.Count == 0;

    /// <summary>This class, its base, and so on.</summary>
    public IEnumerable<SyntaxClass> SelfAndBases()
    {
        for (SyntaxClass? each = this; each is not null; each = each.Base) yield return each;
    }
}

/// <summary>How many children a property holds.</summary>
internal enum Multiplicity
{
    One,
    Optional,
    List,
}

/// <param name="Type">Null where it can hold a token, or nodes without a common base.</param>
/// <param name="Symbols">What it can hold, as the grammar names them.</param>
internal sealed record SyntaxProperty(string Name, SyntaxClass? Type, Multiplicity Multiplicity, IReadOnlyList<string> Symbols);

/// <summary>What a symbol of a rule is to the properties of a node.</summary>
/// <param name="Properties">Those that hold the symbol's node.</param>
/// <param name="Inner">
/// For a hidden nonterminal, the roles in its rules at this use of it. Null if no property holds any of it.
/// </param>
internal sealed record ChildRole(IReadOnlyList<int> Properties, RoleContext? Inner);

/// <summary>
/// Some rules, with a role for each of their symbols. Contexts are compared by identity: that of a list holds itself.
/// </summary>
internal sealed class RoleContext
{
    public List<(Rule Rule, ChildRole[] Roles)> Rules { get; } = [];

    public IEnumerable<RoleContext> InnerContexts =>
        Rules.SelectMany(rule => rule.Roles).Select(role => role.Inner).OfType<RoleContext>();
}
