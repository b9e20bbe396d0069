using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: what a tree needs to know of a grammar, whatever kind of parser builds it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ITreeTables
{
    /// <summary>The number of rules.</summary>
    int RuleCount { get; }

    /// <summary>The nonterminal on the left of a rule. Nonterminals count from 0.</summary>
    int LeftOf(int rule);

    /// <summary>The number of symbols on the right of a rule.</summary>
    int LengthOf(int rule);

    /// <summary>The <see cref="SyntaxNode.Kind"/> of a token.</summary>
    string KindOfTerminal(int terminal);

    /// <summary>The <see cref="SyntaxNode.Kind"/> of a rule's node; empty if its children take its place.</summary>
    string KindOfNonterminal(int nonterminal);
}
