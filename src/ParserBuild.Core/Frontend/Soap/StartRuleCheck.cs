using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Passes;
using ParserBuild.Core.Frontend.Syntax;
using static ParserBuild.Core.Frontend.Soap.SoapGrammar;

namespace ParserBuild.Core.Frontend.Soap;

/// <summary>
/// Checks that the first production can serve as rule 0, and that nothing else names its own symbols.
/// </summary>
internal static class StartRuleCheck
{
    private const string Remedy =
        "Write the first production as in S' = <BOF> S <EOF>, with the rest of the grammar under S.";

    /// <summary>Returns the grammar, or null after an error.</summary>
    public static SoapGrammar? Run(SoapGrammar written, PassContext context)
    {
        DiagnosticBag diagnostics = context.Diagnostics;
        SoapProduction first = written.Productions[0];
        if (first.Alternatives is not [{ Symbols: [{ Text: Beginning } opening, _, .., { Text: End } closing] }])
        {
            const string problem = "The first production must have one alternative, with symbols between <BOF> and <EOF>.";
            diagnostics.Report(Codes.SoapStartRule, first.Left.Span, problem, Remedy);
            return null;
        }

        foreach (Token word in written.WordsOfRules().Concat(written.Restrictions.SelectMany(WordsToCheck)))
        {
            bool isReserved = word.Text is Beginning or End || word.Text == first.Left.Text;
            if (!isReserved || word == first.Left || word == opening || word == closing) continue;

            string problem = $"{word.Text} belongs to the first production, and cannot stand here.";
            diagnostics.Report(Codes.SoapStartRule, word.Span, problem, Remedy);
        }

        return diagnostics.HasErrors ? null : written;
    }

    // The right side of a restriction may name the end of input.
    private static IEnumerable<Token> WordsToCheck(WrittenRestriction restriction) =>
        restriction.Left.Concat(restriction.Right.Where(word => word.Text != End));
}
