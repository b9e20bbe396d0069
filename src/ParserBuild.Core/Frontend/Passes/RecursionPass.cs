using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Checks;

namespace ParserBuild.Core.Frontend.Passes;

/// <summary>Reports the lists and the nonterminals that can recurse without reading a token.</summary>
internal static class RecursionPass
{
    /// <summary>Returns null if this pass or any before it found an error.</summary>
    public static GrammarDraft? Run(GrammarDraft draft, PassContext context)
    {
        bool[] nullable = draft.FindNullable();

        // A list of something that can be empty is a cycle too, but has a clearer message of its own.
        bool listsAreSound = RepetitionCheck.Run(draft.Instances, nullable, context.Diagnostics);
        if (listsAreSound) CycleCheck.Run(draft.Symbols, nullable, context.Diagnostics);
        return context.Diagnostics.HasErrors ? null : draft;
    }
}
