namespace ParserBuild.Runtime.Engine;

/// <summary>
/// Remembers how trials ended that went deep into a stack, so that all the trials of a parse take about linear time.
/// </summary>
/// <remarks>
/// With <c>list: item list</c>, the stack holds every item so far, and a token that cannot follow the list is refused only at the
/// bottom. So a trial notes some of the spots that it passes, and a later trial that comes to one of them takes the same answer.
/// The stack is cut into blocks, and a spot is the first stop in a block. A trial notes its first, second, fourth, eighth... spot,
/// which keeps the notes few, and still leaves one near the top after the stack has shrunk.
/// </remarks>
internal sealed class TrialMemo
{
    private const int BlockSize = 32;

    private readonly List<Dictionary<(int Depth, long Context, int Terminal), bool>?> _answersByBlock = new();

    // The trial under way.
    private readonly List<(int Depth, long Context, int Terminal)> _spotsToNote = new();
    private int _terminal;
    private int _block;
    private int _spotsPassed;

    public bool IsEmpty => _answersByBlock.Count == 0;

    public void BeginTrial(int depth, int terminal)
    {
        (_terminal, _block, _spotsPassed) = (terminal, depth / BlockSize, 0);
        _spotsToNote.Clear();
    }

    /// <summary>Tells that the trial has come down to a depth. Returns the answer if an earlier trial went on from there.</summary>
    /// <param name="depth">The trial will look at no entry of the stack above this one.</param>
    /// <param name="context">Whatever else decides how the trial goes on.</param>
    public bool? Recall(int depth, long context)
    {
        if (depth / BlockSize == _block) return null;
        _block = depth / BlockSize;

        (int, long, int) spot = (depth, context, _terminal);
        Dictionary<(int, long, int), bool>? answers = _block < _answersByBlock.Count ? _answersByBlock[_block] : null;
        if (answers is not null && answers.TryGetValue(spot, out bool answer)) return answer;
        if (Numbers.IsPowerOfTwo(++_spotsPassed)) _spotsToNote.Add(spot);
        return null;
    }

    /// <summary>Notes the answer of the trial, unless that was short, and returns it.</summary>
    public bool EndTrial(bool answer)
    {
        if (_spotsPassed < 2) return answer;
        foreach ((int Depth, long, int) spot in _spotsToNote)
        {
            int block = spot.Depth / BlockSize;
            while (_answersByBlock.Count <= block) _answersByBlock.Add(null);
            (_answersByBlock[block] ??= new())[spot] = answer;
        }

        return answer;
    }

    /// <summary>Must be called before the next trial if the entries of the stack from this depth upward may have changed.</summary>
    public void ForgetFrom(int depth)
    {
        int block = depth / BlockSize;
        if (block < _answersByBlock.Count) _answersByBlock.RemoveRange(block, _answersByBlock.Count - block);
    }
}
