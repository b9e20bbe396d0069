using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Patterns;
using ParserBuild.Core.Patterns.Automata;
using ParserBuild.Format;

namespace ParserBuild.Core.Lexing.Delimiting;

/// <summary>A state of an NFA, as the runtime follows it. A DFA could neither note a group nor match its text again.</summary>
/// <param name="Next">The index of the step after it.</param>
/// <param name="Operand">As <see cref="StepCode"/> says, for the steps that have neither a set nor conditions.</param>
internal sealed record ProgramStep(StepCode Code, int Next, int Operand = 0)
{
    public CodePointSet? Set { get; init; }

    /// <summary>One for each <see cref="Preceding"/>, as numbers of <see cref="Patterns.Automata.Conditions"/>.</summary>
    public int[] Conditions { get; init; } = [];
}

/// <summary>What the runtime runs for a <c>%until</c>, once the DFA has matched the opener. A program starts at its first step.</summary>
/// <param name="Opener">Finds the groups. It is empty if the closer needs none.</param>
internal sealed record DelimiterProgram(int GroupCount, ProgramStep[] Opener, ProgramStep[] Closer)
{
    public IEnumerable<ProgramStep> Steps => Opener.Concat(Closer);

    /// <param name="groups">The names of the opener's groups.</param>
    public static DelimiterProgram Of(NfaState opener, NfaState closer, List<string> groups, Conditions conditions)
    {
        ProgramStep[] closing = Compile(closer, groups, conditions);
        bool needsGroups = Array.Exists(closing, step => step.Code is StepCode.Repeat or StepCode.RepeatInAnyCase);
        return needsGroups ? new(groups.Count, Compile(opener, groups, conditions), closing) : new(GroupCount: 0, Opener: [], closing);
    }

    private static ProgramStep[] Compile(NfaState start, List<string> groups, Conditions conditions)
    {
        var numbers = new Pool<NfaState>();
        foreach (NfaState state in Reachable.From([start], Nfa.Successors)) numbers.NumberOf(state);
        return [.. numbers.Values.Select(StepOf)];

        ProgramStep StepOf(NfaState state)
        {
            if (state.Next is null) return new ProgramStep(StepCode.Accept, Next: 0);
            int next = numbers.NumberOf(state.Next);
            if (state.Other is not null) return new ProgramStep(StepCode.Fork, next, numbers.NumberOf(state.Other));
            return state.Special switch
            {
                null => new(StepCode.Read, next) { Set = state.Set },
                GroupEdgePattern edge => new(StepCode.Mark, next, (2 * groups.IndexOf(edge.Name)) + (edge.IsEnd ? 1 : 0)),
                BackreferencePattern { IgnoresCase: true } again => new(StepCode.RepeatInAnyCase, next, groups.IndexOf(again.Name)),
                BackreferencePattern again => new(StepCode.Repeat, next, groups.IndexOf(again.Name)),
                _ => new(StepCode.Assert, next) { Conditions = [.. LexerFormat.Precedings.Select(each => conditions.ToPass(state, each))] },
            };
        }
    }
}
