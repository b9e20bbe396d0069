using ParserBuild.Runtime.Repair;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Engine;

// Under repair the loop ends at its first error, and a RepairingParser goes over the input again.
public sealed partial class LrEngine<TSlot>
{
    private const long NoRepair = -1;

    // The setting as it was when the parse began. An action may change it, but the tokens before were then not logged.
    private bool _repairs;
    private TokenLog? _tokenLog;

    // Once the loop has ended for a repair, the position of the first token at which an error is still to be reported.
    private long _firstUnreported = NoRepair;

    /// <summary>For a parse that builds a tree, makes the builder with which a repair starts again.</summary>
    internal Func<RepairedTree>? StartTree { get; set; }

    /// <summary>The outcome of the last parse, if that has built a tree by repair.</summary>
    internal TreeOutcome? RepairedOutcome { get; private set; }

    /// <summary>Whether to leave all the input to the repair. A trace needs that, as it would show the first tokens twice.</summary>
    internal bool RepairsFromStart { get; set; }

    private bool AwaitsRepair => _firstUnreported != NoRepair;

    /// <summary>The log for the tokens of this parse; null unless a repair would need one.</summary>
    private TokenLog? StartLog<TTokens>(TTokens tokens)
        where TTokens : struct, ITokenReader
    {
        if (!RepairsErrors || !tokens.GivesErrorToken) return null;
        _tokenLog ??= new TokenLog();
        _tokenLog.IsRecording = true;
        return _tokenLog;
    }

    private Progress LeaveToRepair(long firstUnreported)
    {
        _firstUnreported = firstUnreported;
        return Progress.Ended;
    }

    /// <summary>After a limit has been reported, a repair is still needed for the tree.</summary>
    private void LeaveTreeToRepair()
    {
        if (_repairs && StartTree is not null) LeaveToRepair(firstUnreported: long.MaxValue);
    }

    private void Repair(ReadOnlySpan<char> text, ILrTables tables, ITokenReader tokens)
    {
        EndConversion();
        RepairGrammar grammar = ((IErrorTables)tables).Errors.Repair;
        TokenInput input;
        if (tokens.GivesErrorToken)
        {
            _tokenLog!.IsRecording = false;
            input = new LexerInput(_tokenLog, tokens, text.ToString(), _informed);
        }
        else
        {
            input = new TextInput(grammar.Errors.Lexer!, text.ToString());
        }

        RepairedTree? tree = StartTree?.Invoke();
        bool isAccepted = new RepairingParser(grammar, input, this, tree) { FirstReported = _firstUnreported }.Run() is not null;
        TakeRequests(text, tokens.Location);
        Conclude(text);
        RepairedOutcome = tree?.Finish(isAccepted);
    }
}
