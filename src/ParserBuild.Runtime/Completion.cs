namespace ParserBuild.Runtime;

/// <summary>What can come at a place in a text.</summary>
public sealed class Completion
{
    internal Completion(Location span, CompletionToken[] tokens, string[] phrases, OpenRule[] openRules) =>
        (Span, Tokens, Phrases, OpenRules) = (span, tokens, phrases, openRules);

    /// <summary>The token that is being typed, which a chosen one replaces. Between tokens, it is empty.</summary>
    public Location Span { get; }

    /// <summary>Every token that can come there, in the order of <see cref="SyntaxError.Expected"/>. None can in a comment.</summary>
    public IReadOnlyList<CompletionToken> Tokens { get; }

    /// <summary>The <c>%describe</c> names of all the phrases that can begin there.</summary>
    public IReadOnlyList<string> Phrases { get; }

    /// <summary>The rules that have begun and can still go on, from the innermost to that of the start symbol.</summary>
    public IReadOnlyList<OpenRule> OpenRules { get; }
}

/// <summary>A token that can come next.</summary>
public sealed class CompletionToken
{
    internal CompletionToken(string kind, string name, string? text) => (Kind, Name, Text) = (kind, name, text);

    /// <summary>As <see cref="SyntaxNode.Kind"/>.</summary>
    public string Kind { get; }

    /// <summary>What messages call it: <c>'then'</c>, <c>number</c>, <c>end of input</c>.</summary>
    public string Name { get; }

    /// <summary>What to type for a keyword or for punctuation. Null for a token that has many texts, or none.</summary>
    public string? Text { get; }

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;
}

/// <summary>A rule that has begun and has not ended.</summary>
public sealed class OpenRule
{
    internal OpenRule(string kind, Location start) => (Kind, Start) = (kind, start);

    /// <summary>As <see cref="SyntaxNode.Kind"/>.</summary>
    public string Kind { get; }

    /// <summary>Its first token. If it has none yet, the place of the completion.</summary>
    public Location Start { get; }

    /// <summary>The kind and the place, as in <c>stat at 3:1</c>.</summary>
    public override string ToString() => $"{Kind} at {Start}";
}
