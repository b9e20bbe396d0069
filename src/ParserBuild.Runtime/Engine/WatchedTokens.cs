using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Repair;

namespace ParserBuild.Runtime.Engine;

/// <summary>
/// Looks for cancellation before each token, and logs it if a repair may need it. Only a parse that needs one of these
/// is given this, so no other pays for it.
/// </summary>
internal struct WatchedTokens<TSlot, TTokens> : ITokenSource<TSlot>
    where TTokens : struct, ITokenSource<TSlot>
{
    private readonly CancellationToken _cancellation;
    private readonly TokenLog? _log;
#pragma warning disable IDE0044 // Were it read-only, each call would change a copy.
    private TTokens _tokens;
#pragma warning restore IDE0044

    public WatchedTokens(TTokens tokens, CancellationToken cancellation, TokenLog? log = null) =>
        (_tokens, _cancellation, _log) = (tokens, cancellation, log);

    public Location Location => _tokens.Location;

    public long Position => _tokens.Position;

    public bool GivesErrorToken => _tokens.GivesErrorToken;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(ReadOnlySpan<char> text)
    {
        _cancellation.ThrowIfCancellationRequested();
        int terminal = _tokens.Read(text);
        if (_tokens.GivesErrorToken && _log is { IsRecording: true }) _log.Add(terminal, ref _tokens);
        return terminal;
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
