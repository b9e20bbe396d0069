using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>How the value of a library rule comes from that of its item.</summary>
internal enum ValueShape
{
    Item,
    Optional,
    List,
}

/// <summary>A rule of the library that Menhir and Lrama share. It has no text, so all that is said of it points at its use.</summary>
/// <param name="item">The argument whose value it keeps.</param>
/// <param name="alternatives">Each symbol is the index of an argument, <see cref="Self"/> or <see cref="Nonempty"/>.</param>
internal sealed class LibraryRule(string name, int arity, bool isInline, ValueShape shape, int item, int[][] alternatives, string? mark = null)
    : Template(name, arity, isInline)
{
    public const int Self = -1;

    /// <summary><see cref="NonemptyForm"/> with the same arguments.</summary>
    public const int Nonempty = -2;

    private static readonly LibraryRule NonemptyList = new("nonempty_list", 1, false, ValueShape.List, 0, [[0], [Self, 0]], "+");
    private static readonly LibraryRule SeparatedNonemptyList = new("separated_nonempty_list", 2, false, ValueShape.List, 1, [[1], [Self, 0, 1]]);

    // Lists recurse on the left: the stack stays flat, and the parser need not know that an item is the last before it reads it.
    // No list starts with an empty reduction, which would be a conflict in  s: a* 'x' | a 'y'.
    public static readonly IReadOnlyList<LibraryRule> All =
    [
        new("option", 1, false, ValueShape.Optional, 0, [[], [0]], "?"),
        new("ioption", 1, true, ValueShape.Optional, 0, [[], [0]]),
        new("list", 1, false, ValueShape.List, 0, [[], [Nonempty]], "*") { NonemptyForm = NonemptyList },
        NonemptyList,
        new("separated_list", 2, false, ValueShape.List, 1, [[], [Nonempty]]) { NonemptyForm = SeparatedNonemptyList },
        SeparatedNonemptyList,
        new("preceded", 2, true, ValueShape.Item, 1, [[0, 1]]),
        new("terminated", 2, true, ValueShape.Item, 0, [[0, 1]]),
        new("delimited", 3, true, ValueShape.Item, 1, [[0, 1, 2]]),
    ];

    public ValueShape Shape { get; } = shape;

    public int Item { get; } = item;

    public int[][] Alternatives { get; } = alternatives;

    /// <summary>The operator that is short for it.</summary>
    public string? Mark { get; } = mark;

    /// <summary>For a list that may be empty, the one that may not.</summary>
    public LibraryRule? NonemptyForm { get; private init; }

    public static LibraryRule? Find(string name) => All.FirstOrDefault(rule => rule.Name == name);

    public static LibraryRule For(char mark) => All.First(rule => rule.Mark?[0] == mark);

    // One name for list(X) and X*, so that it does not depend on which comes first in the file.
    public override string NameOf(IReadOnlyList<Term> arguments) => Mark is null ? base.NameOf(arguments) : arguments[0].Name + Mark;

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
