using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: until this is disposed, a token can cancel an engine's parses.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct CancellationScope : IDisposable
{
    private readonly ParserEngine _engine;

    // An action may ask its own parser for a tree, so scopes can nest.
    private readonly CancellationToken _outer;

    /// <summary>Opens the scope.</summary>
    public CancellationScope(ParserEngine engine, CancellationToken cancellationToken)
    {
        (_engine, _outer) = (engine, engine.Cancellation);
        engine.Cancellation = cancellationToken;
    }

    /// <inheritdoc/>
    public void Dispose() => _engine.Cancellation = _outer;
}
