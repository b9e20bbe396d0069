using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Lexing.Shortcuts;

/// <summary>A state of the DFA that is written as code.</summary>
/// <param name="Example">A shortest text that leads to it.</param>
/// <param name="Run">The characters that keep it in this state. Those beyond ASCII are all there, or none is.</param>
/// <param name="Branches">Where the other ASCII characters lead.</param>
/// <param name="GoesBeyondAscii">Whether a character beyond ASCII may continue the token.</param>
internal sealed record CodedState(
    int State, string Example, TokenEffect? Accepts, CodePointSet Run, List<Branch> Branches, bool GoesBeyondAscii)
{
    /// <summary>Whether its token wins only if the parser can take it.</summary>
    public bool AsksParser { get; init; }

    /// <summary>The mode that starts here, if any. No other state leads to such a state's code.</summary>
    public int? StartsMode { get; init; }

    /// <summary>At the start of a mode, the characters to skip one by one before anything else is tried.</summary>
    public CodePointSet Blanks { get; init; } = CodePointSet.Empty;
}

/// <summary>What a coded state does on some characters. This base class leaves the token to the general scanner.</summary>
internal record Branch(CodePointSet Characters);

/// <summary>The character leads to another coded state.</summary>
/// <param name="MayFailFarAhead">
/// Whether this passes over a match in search of a longer one, which can fail after any length of text.
/// </param>
internal sealed record StateBranch(CodePointSet Characters, int Target, bool MayFailFarAhead) : Branch(Characters);

/// <summary>The character ends a token.</summary>
internal sealed record TokenBranch(CodePointSet Characters, Symbol Token) : Branch(Characters);

/// <summary>The rest of the token is a name or a keyword.</summary>
internal sealed record WordBranch(CodePointSet Characters, WordRegion Region, KeywordTable Keywords)
    : Branch(Characters);
