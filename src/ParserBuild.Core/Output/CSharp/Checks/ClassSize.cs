using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Output.CSharp.Checks;

/// <summary>Refuses a grammar whose C# would not compile, or would compile and then fail to load.</summary>
internal static class ClassSize
{
    // .NET loads no type with more than 65,535 methods. The rest is left for our fixed members and the user's.
    private const int MaxMethods = 60_000;

    // The string literals of an assembly share 16 MB, at two bytes a character.
    private const int MaxNameCharacters = 4_000_000;

    public static void Check(Grammar grammar, DiagnosticBag diagnostics)
    {
        IEnumerable<TokenRule> tokenRules = grammar.Lexicon?.Rules ?? [];
        int conversions = tokenRules.Select(rule => rule.Effect.Conversion).OfType<Conversion>().Distinct().Count();
        int actions = grammar.Rules.Count(rule => rule.Action is not null);
        const string ShareActions = "Let rules share an action through a common nonterminal.";
        CheckMethods(grammar, actions + conversions, "actions and conversions", ShareActions, diagnostics);

        if (grammar.CodeSettings.ValueModel == ValueModel.Types)
        {
            // Each typed token has a property, which is two methods.
            int typedTokens = grammar.Terminals.Count(terminal => terminal.Tag is not null);
            CheckMethods(grammar, 2 * typedTokens, "token values", "Give fewer tokens a type, or use a %union.", diagnostics);
        }

        if (grammar.Symbols.Sum(symbol => (long)symbol.Name.Length) > MaxNameCharacters)
        {
            string message = Invariant($"The names of the symbols have more than {MaxNameCharacters:N0} characters in all.");
            diagnostics.Report(Codes.ClassTooLarge, grammar.Start.Span, message, "Shorten them.");
        }
    }

    public static void CheckMethods(Grammar grammar, int methods, string purpose, string remedy, DiagnosticBag diagnostics)
    {
        if (methods <= MaxMethods) return;
        string message = Invariant($"The parser would need {methods:N0} methods for {purpose}, and a type may have {MaxMethods:N0}.");
        diagnostics.Report(Codes.ClassTooLarge, grammar.Start.Span, message, remedy);
    }
}
