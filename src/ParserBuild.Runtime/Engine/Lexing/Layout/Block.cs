namespace ParserBuild.Runtime.Engine;

/// <summary>
/// The innermost block that indentation has opened, and through it all the open ones. Its columns never change, so each
/// candidate for a repair can have blocks of its own.
/// </summary>
internal sealed class Block
{
    /// <summary>The column of a block that a repair has opened, and that no line has yet been indented for.</summary>
    public const int Unplaced = -1;

    // Most blocks inside one are indented alike. To use the last one again saves making an object for each.
    private Block? _lastInner;

    public Block(Block? outer, int column, int present) => (Outer, Column, Present) = (outer, column, present);

    /// <summary>Null for the whole text, whose column is 0.</summary>
    public Block? Outer { get; }

    public int Column { get; }

    /// <summary>The column of its last line. It differs from <see cref="Column"/> only after a mistake.</summary>
    public int Present { get; }

    public static bool AreEqual(Block? one, Block? other)
    {
        while (!ReferenceEquals(one, other))
        {
            if (one is null || other is null || one.Column != other.Column || one.Present != other.Present) return false;
            (one, other) = (one.Outer, other.Outer);
        }

        return true;
    }

    public bool Has(int column) => column == Column || column == Present;

    public Block Open(int column) => _lastInner?.Column == column ? _lastInner : _lastInner = new Block(this, column, column);

    /// <summary>This block after a line of it with some column.</summary>
    public Block WithLineAt(int column) => column == Present ? this : new Block(Outer, Column, column);
}
