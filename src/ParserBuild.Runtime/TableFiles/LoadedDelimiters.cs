using ParserBuild.Format;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>A step of the program for an opener or a closer.</summary>
internal struct ProgramStep
{
    public StepCode Code;
    public int Next;
    public int Operand;

    /// <summary>Whether several ways lead to it. Every loop has such a step.</summary>
    public bool IsJoin;
}

/// <summary>The programs of one <c>%until</c>. Each starts at its first step.</summary>
internal sealed class LoadedDelimiters
{
    public LoadedDelimiters(SectionReader section, int conditionCount)
    {
        GroupCount = section.Length();
        Sets = section.Many(section.Length(), () => new LoadedSet(section));
        Conditions = section.Many(section.Length(), () => section.Many(LexerFormat.KindsOfPreceding, () => section.Below(conditionCount)));
        Opener = ReadSteps(section, least: 0, barred: code => code is StepCode.Repeat or StepCode.RepeatInAnyCase);
        Closer = ReadSteps(section, least: 1, barred: code => code == StepCode.Mark);
    }

    public int GroupCount { get; }

    public LoadedSet[] Sets { get; }

    /// <summary>Each list has a condition for each <see cref="Preceding"/>.</summary>
    public int[][] Conditions { get; }

    /// <summary>Finds the groups. It is empty if the closer needs none.</summary>
    public ProgramStep[] Opener { get; }

    public ProgramStep[] Closer { get; }

    /// <summary>Most closers begin with one certain character, which is quick to search for.</summary>
    public int FirstPossibleStart(ReadOnlySpan<char> text, int from)
    {
        if (Closer[0].Code != StepCode.Read || Sets[Closer[0].Operand].Single is not { } first) return from;
        int distance = text.Slice(from).IndexOf(first);
        return distance < 0 ? text.Length : from + distance;
    }

    private ProgramStep[] ReadSteps(SectionReader section, int least, Predicate<StepCode> barred)
    {
        int count = section.Count(least);
        ProgramStep[] steps = section.Many(count, ReadStep);
        var isReached = new bool[count];
        if (count > 0) Reach(0);
        foreach (ProgramStep step in steps.Where(step => step.Code != StepCode.Accept))
        {
            Reach(step.Next);
            if (step.Code == StepCode.Fork) Reach(step.Operand);
        }

        return steps;

        void Reach(int step) => (steps[step].IsJoin, isReached[step]) = (isReached[step], true);

        ProgramStep ReadStep()
        {
            var code = (StepCode)section.Below((int)StepCode.RepeatInAnyCase + 1);
            section.Require(!barred(code), "a step stands in the wrong program");
            return new ProgramStep { Code = code, Next = section.Below(count), Operand = section.Below(LimitOfOperand(code, count)) };
        }
    }

    private long LimitOfOperand(StepCode code, int stepCount) => code switch
    {
        StepCode.Accept => 1,
        StepCode.Read => Sets.Length,
        StepCode.Fork => stepCount,
        StepCode.Assert => Conditions.Length,
        StepCode.Mark => 2L * GroupCount,
        _ => GroupCount,
    };
}
