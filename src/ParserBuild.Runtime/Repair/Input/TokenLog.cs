using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Repair;

/// <summary>What a user's lexer has given so far. A repair starts again from the first token, and a lexer cannot.</summary>
internal sealed class TokenLog
{
    private (int Terminal, Location Place)[] _tokens = new (int, Location)[Capacity.First];

    public int Count { get; private set; }

    /// <summary>False once the repair has taken over, which keeps only the tokens that it still needs.</summary>
    public bool IsRecording { get; set; }

    public (int Terminal, Location Place) this[int index] => _tokens[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<TReader>(int terminal, ref TReader reader)
        where TReader : struct, ITokenReader
    {
        if (Count == _tokens.Length) Array.Resize(ref _tokens, Count * 2);
        ref (int Terminal, Location Place) entry = ref _tokens[Count++];
        entry.Terminal = terminal;
        entry.Place = reader.Location;
    }

    public void Clear()
    {
        (Count, IsRecording) = (0, false);
        Capacity.Trim(ref _tokens);
    }
}
