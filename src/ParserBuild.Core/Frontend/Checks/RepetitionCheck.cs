using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Expansion;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>Finds the lists, such as <c>(a?)*</c>, that can grow without reading a token.</summary>
internal static class RepetitionCheck
{
    /// <summary>Returns false after an error.</summary>
    public static bool Run(List<SymbolDraft> instances, bool[] nullable, DiagnosticBag diagnostics)
    {
        List<SymbolDraft> endless = instances.FindAll(symbol => IsEndless(symbol.Instance!, nullable));

        // X* makes an X+ with the same span, and only one of the two is reported.
        foreach (SymbolDraft list in endless.GroupBy(list => list.Span).Select(same => same.First()))
        {
            SymbolDraft item = list.Instance!.Arguments[((LibraryRule)list.Instance.Template!).Item].Symbol!;
            diagnostics.Report(
                Codes.EmptyRepetition,
                list.Span,
                $"{list.Quoted} repeats {item.Quoted}, which can be empty, so no input says how often.",
                "Repeat something that takes at least one token: write a* for (a?)*, and (a | b)* for (a? b?)*.");
        }

        return endless.Count == 0;
    }

    private static bool IsEndless(Instance instance, bool[] nullable) =>
        instance.Template is LibraryRule { Shape: ValueShape.List }
        && instance.Arguments.All(argument => nullable[argument.Symbol!.Id]);
}
