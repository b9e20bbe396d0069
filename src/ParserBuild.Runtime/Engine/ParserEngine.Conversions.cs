namespace ParserBuild.Runtime.Engine;

// What happens when the code that makes a token's value throws, or asks something of the parser.
public abstract partial class ParserEngine
{
    // The text whose conversion is running; the end is 0 while none is.
    private int _convertingStart;
    private int _convertingEnd;

    /// <summary>The token whose conversion is running; null while none is.</summary>
    private protected Location? ConvertedToken => _convertingEnd == 0 ? null : new Location(_convertingStart, _convertingEnd, 0, 0, 0, 0);

    /// <summary>Until <see cref="EndConversion"/>, an exception is an error at this text.</summary>
    /// <remarks>The engine catches it, because a handler in each conversion would keep that from being inlined.</remarks>
    public void BeginConversion(int start, int end)
    {
        _convertingStart = start;
        _convertingEnd = end;
    }

    /// <summary>See <see cref="BeginConversion"/>.</summary>
    public void EndConversion() => _convertingEnd = 0;

    /// <summary>Whether an exception says that a token is invalid. Any other must reach the caller.</summary>
    private protected bool IsFailedConversion(Exception cause) => ConvertedToken is not null && !IsInterruption(cause);

    /// <summary>
    /// Adds the error and returns false. The parse ends there, since the actions would get a token without its value.
    /// </summary>
    private protected bool FailInConversion(ReadOnlySpan<char> text, Exception cause)
    {
        _cause = cause;
        Location token = ConvertedToken!.Value;
        TakeRequests(text, token, Requests.Report);
        return GiveUp(text, token, $"invalid token {InvalidText.Quote(text.Slice(token.Start, token.Length))}: {cause.Message}");
    }

    /// <summary>An engine whose loop does not look for requests after a shift must make it do so now.</summary>
    private protected virtual void OnRequestFromConversion()
    {
    }

    /// <summary>Whether an exception is about the program that parses, and not about its input.</summary>
    private static bool IsInterruption(Exception cause) => cause is AggregateException several
        ? several.InnerExceptions.Any(IsInterruption)
        : cause is OperationCanceledException or OutOfMemoryException or ThreadInterruptedException or ThreadAbortException;
}
