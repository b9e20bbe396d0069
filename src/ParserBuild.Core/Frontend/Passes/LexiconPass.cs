using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;

namespace ParserBuild.Core.Frontend.Passes;

/// <summary>Gathers what the built-in lexer matches, if the grammar asks for that lexer.</summary>
internal static class LexiconPass
{
    public static ResolvedGrammar Run(ResolvedGrammar grammar, PassContext context)
    {
        DeclaredGrammar declared = grammar.Declared;
        if (declared.Symbols.IsScannerless)
        {
            RefuseLocationType("A scannerless parser", declared.Settings, context.Diagnostics);
            return grammar;
        }

        if (!declared.Written.HasLexer) return grammar;
        var conversions = new ConversionBinder(grammar.ValueModel, context.Diagnostics);
        var binder = new LexiconBinder(declared.Written, declared.Symbols, declared.Patterns, conversions, context.Diagnostics);
        LexiconDraft lexicon = binder.Bind();
        RefuseLocationType("The built-in lexer", declared.Settings, context.Diagnostics);
        return grammar with { Lexicon = lexicon };
    }

    /// <summary>Only a lexer of the user's can make locations of the user's type.</summary>
    private static void RefuseLocationType(string reader, BoundSettings settings, DiagnosticBag diagnostics)
    {
        if (settings.Code.LocationType is not { } type) return;
        diagnostics.Report(
            Codes.ContradictoryDeclaration,
            type.Span,
            $"{reader} cannot make a location of the type {type.Text}.",
            "Remove the directive, and use ParserBuild.Runtime.Location.");
    }
}
