using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>How symbols appear in a syntax tree.</summary>
internal static class NodeKinds
{
    /// <summary>A token goes by its name and not by its alias, so that rewording a message breaks no program.</summary>
    public static string Of(Symbol symbol) => symbol.DeclaredName;

    /// <summary>Whether the symbol's nodes are left out of a tree, and their children take their place.</summary>
    public static bool IsHidden(Symbol symbol) => symbol.IsMidRule || symbol.IsGenerated;
}
