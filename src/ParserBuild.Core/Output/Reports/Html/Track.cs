using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>A piece of a railroad diagram: a regular expression over symbols.</summary>
internal abstract record Track
{
    /// <summary>The number of symbols drawn.</summary>
    public abstract int Size { get; }

    public sealed record Stop(Symbol Symbol) : Track
    {
        public override int Size => 1;
    }

    /// <summary>With no parts, a plain line.</summary>
    public sealed record Sequence(Track[] Parts) : Track
    {
        public override int Size => Parts.Sum(part => part.Size);
    }

    public sealed record Fork(Track[] Branches) : Track
    {
        public override int Size => Branches.Sum(branch => branch.Size);
    }

    public sealed record Bypass(Track Body) : Track
    {
        public override int Size => Body.Size;
    }

    /// <summary>The body once or more, with the separator on the way back.</summary>
    public sealed record Loop(Track Body, Track Separator) : Track
    {
        public override int Size => Body.Size + Separator.Size;
    }
}
