using System.Runtime.CompilerServices;

namespace ParserBuild.Runtime.Engine;

/// <summary>
/// Looks for cancellation before each token. Only a parse that can be cancelled is given this, so no other pays for it.
/// </summary>
internal struct CancellableTokens<TSlot, TTokens> : ITokenSource<TSlot>
    where TTokens : struct, ITokenSource<TSlot>
{
    private readonly CancellationToken _cancellation;
#pragma warning disable IDE0044 // Were it read-only, each call would change a copy.
    private TTokens _tokens;
#pragma warning restore IDE0044

    public CancellableTokens(TTokens tokens, CancellationToken cancellation) => (_tokens, _cancellation) = (tokens, cancellation);

    public Location Location => _tokens.Location;

    public long Position => _tokens.Position;

    public bool GivesErrorToken => _tokens.GivesErrorToken;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(ReadOnlySpan<char> text)
    {
        _cancellation.ThrowIfCancellationRequested();
        return _tokens.Read(text);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadPunctuation(ReadOnlySpan<char> text)
    {
        _cancellation.ThrowIfCancellationRequested();
        return _tokens.ReadPunctuation(text);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shift(ReadOnlySpan<char> text, int terminal, ref TSlot slot) => _tokens.Shift(text, terminal, ref slot);
}
