namespace ParserBuild.Runtime;

/// <summary>The input has mistakes. If a token's conversion threw, that is the <see cref="Exception.InnerException"/>.</summary>
public sealed class ParseException : Exception
{
    internal ParseException(IReadOnlyList<SyntaxError> errors, Exception? cause = null)
        : base(string.Join(Environment.NewLine, errors), cause)
    {
        Errors = errors;
    }

    /// <summary>Every error, in the order found. Never empty.</summary>
    public IReadOnlyList<SyntaxError> Errors { get; }
}
