using ParserBuild.Core.Output.CSharp.Actions;
using ParserBuild.Core.Output.CSharp.Engines;
using ParserBuild.Core.Output.CSharp.Planning;
using ParserBuild.Core.Output.Tables;

namespace ParserBuild.Core.Output.CSharp.Descent;

/// <summary>Writes a parser by recursive descent. It has the LL(1) table too, for errors and trees.</summary>
internal sealed class DescentEngineWriter(LlProgram program, Matrix predictions, DescentPlan descent)
    : LlEngineWriter(program, predictions)
{
    public override string Callbacks => $"{base.Callbacks}, new YYStart(this)";

    public override bool ReadsInPlace => true;

    protected override int[] Steps => Program.StepsWithEntries;

    public override void WriteMethods(
        CodeWriter code, ParserPlan plan, ActionMethods actions, CancellationToken cancel) =>
        new DescentWriter(code, Program, descent, plan.Values, plan.Names, actions).Write(cancel);
}
