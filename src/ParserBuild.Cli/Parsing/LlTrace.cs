using ParserBuild.Runtime;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.TableFiles;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Cli.Parsing;

/// <summary>
/// Prints the steps of an LL parser, as in figure 2.21 of Mogensen's <i>Introduction to Compiler Design</i>.
/// The stack holds the symbols still to come, with its top to the left.
/// </summary>
internal sealed class LlTrace(LoadedLlTables tables, TraceRows rows) : ITrace, ILlObserver
{
    private readonly List<int> _stack = [Terminals.End, tables.StartStep];

    private string Top => tables.NameOf(_stack[^1]);

    private string Stack => string.Join(' ', TraceRows.TopOf(_stack, tables.NameOf));

    public void OnRead(Location token) => rows.MoveTo(token.Start);

    public void OnPredict(int start)
    {
        // A production is a run of steps up to an end mark. Steps below the mark are symbols, and those above it reduce.
        List<int> right = [];
        for (int position = start; tables.StepAt(position) != tables.End; position++)
        {
            if (tables.StepAt(position) < tables.End) right.Add(tables.StepAt(position));
        }

        Pop($"predict {Top}: {TraceRows.RightSide(right, tables.NameOf)}");
        _stack.AddRange(Enumerable.Reverse(right));
    }

    public void OnShift(int terminal, Location token)
    {
        Pop($"match {Top}");
        rows.MoveTo(token.End);
    }

    public void OnSkip(Location token) => rows.Write(Stack, rows.Input, "recover: skip a token");

    public void OnDrop() => Pop($"recover: give up {Top}");

    public void Finish(bool accepted) => rows.WriteLast(Stack, rows.Input, accepted);

    // These change only the stack of values, which the figure does not show.
    public void OnReduce(int rule)
    {
    }

    public void OnRecover(int popped, Location? skipped)
    {
    }

    public void OnHold()
    {
    }

    public void OnRelease()
    {
    }

    private void Pop(string action)
    {
        rows.Write(Stack, rows.Input, action);
        _stack.RemoveAt(_stack.Count - 1);
    }
}
