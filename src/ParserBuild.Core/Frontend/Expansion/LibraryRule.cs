using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>How the value of a library rule comes from that of its item.</summary>
internal enum ValueShape
{
    Item,
    Optional,
    List,
}

/// <summary>
/// A rule of the library that Menhir and Lrama share. It has no text in the file, so diagnostics about it point at its
/// use.
/// </summary>
/// <param name="item">The argument whose value it keeps.</param>
/// <param name="alternatives">
/// Each symbol is the index of an argument, <see cref="Self"/> or <see cref="Nonempty"/>.
/// </param>
internal sealed class LibraryRule(
    string name, int arity, ValueShape shape, int item, int[][] alternatives, bool isInline = false)
    : Template(name, arity, isInline)
{
    /// <summary>The nonterminal that the rule is for.</summary>
    public const int Self = -1;

    /// <summary><see cref="NonemptyForm"/> with the same arguments.</summary>
    public const int Nonempty = -2;

    private static readonly LibraryRule NonemptyList =
        new("nonempty_list", arity: 1, ValueShape.List, item: 0, [[0], [Self, 0]]) { Mark = "+" };

    private static readonly LibraryRule SeparatedNonemptyList =
        new("separated_nonempty_list", arity: 2, ValueShape.List, item: 1, [[1], [Self, 0, 1]]);

    // Lists recurse on the left: the stack stays flat, and the parser need not know that an item is the last before it
    // reads it. No list starts with an empty reduction, which would be a conflict in  s: a* 'x' | a 'y'.
    public static readonly IReadOnlyList<LibraryRule> All =
    [
        new("option", arity: 1, ValueShape.Optional, item: 0, [[], [0]]) { Mark = "?" },
        new("ioption", arity: 1, ValueShape.Optional, item: 0, [[], [0]], isInline: true),
        new("list", arity: 1, ValueShape.List, item: 0, [[], [Nonempty]]) { Mark = "*", NonemptyForm = NonemptyList },
        NonemptyList,
        new("separated_list", arity: 2, ValueShape.List, item: 1, [[], [Nonempty]]) { NonemptyForm = SeparatedNonemptyList },
        SeparatedNonemptyList,
        new("preceded", arity: 2, ValueShape.Item, item: 1, [[0, 1]], isInline: true),
        new("terminated", arity: 2, ValueShape.Item, item: 0, [[0, 1]], isInline: true),
        new("delimited", arity: 3, ValueShape.Item, item: 1, [[0, 1, 2]], isInline: true),
    ];

    public ValueShape Shape { get; } = shape;

    public int Item { get; } = item;

    public int[][] Alternatives { get; } = alternatives;

    /// <summary>The operator that is short for it.</summary>
    public string? Mark { get; private init; }

    /// <summary>For a list that may be empty, the one that may not.</summary>
    public LibraryRule? NonemptyForm { get; private init; }

    public static LibraryRule? Find(string name) => All.FirstOrDefault(rule => rule.Name == name);

    public static LibraryRule For(char mark) => All.First(rule => rule.Mark?[0] == mark);

    // One name for list(X) and X*, so that it does not depend on which comes first in the file.
    public override string NameOf(IReadOnlyList<Term> arguments) =>
        Mark is null ? base.NameOf(arguments) : arguments[0].Name + Mark;

    /// <summary>How one of its alternatives makes its value.</summary>
    /// <param name="isTally">Whether the item has no value, so that an option is a flag and a list is a count.</param>
    public ValueRecipe RecipeFor(int alternative, bool isTally)
    {
        int[] right = Alternatives[alternative];
        int item = Array.IndexOf(right, Item);
        return (Shape, right) switch
        {
            (ValueShape.List, [Nonempty]) => new(ValueOperation.Take, 0),
            (ValueShape.List, [Self, ..]) => isTally ? new(ValueOperation.Increment) : new(ValueOperation.Append, item),
            (ValueShape.List, []) => new(isTally ? ValueOperation.Take : ValueOperation.NewList),
            (ValueShape.List, _) => isTally ? new(ValueOperation.One) : new(ValueOperation.NewList, item),
            (ValueShape.Optional, []) => new(ValueOperation.Take),
            (ValueShape.Optional, _) when isTally => new(ValueOperation.True),
            _ => new(ValueOperation.Take, item),
        };
    }
}
