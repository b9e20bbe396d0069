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
        RefuseActionsThatChangeModes(declared, context.Diagnostics);
        return grammar with { Lexicon = lexicon };
    }

    /// <summary>Trees and repair run no actions, and so would read the text in the wrong modes.</summary>
    private static void RefuseActionsThatChangeModes(DeclaredGrammar declared, DiagnosticBag diagnostics)
    {
        bool repairs = declared.Settings.Table.Repair is not null;
        if (declared.Written.ChangeOfModeInCode is not { } call || (!repairs && declared.Settings.Syntax is null)) return;
        diagnostics.Report(
            Codes.ModeNeedsActions,
            call,
            $"{call.Text} cannot be used with {(repairs ? "repair" : "%syntax")}, which reads the text without running any action.",
            "Change the mode with %push or %pop after a token, or use %define lex.context parser.");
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
