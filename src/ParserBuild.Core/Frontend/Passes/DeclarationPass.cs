using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Characters;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Passes;

/// <summary>A grammar whose declarations are bound, and whose rules are still as they were written.</summary>
internal sealed record DeclaredGrammar(WrittenGrammar Written, BoundSettings Settings, SymbolTable Symbols)
{
    /// <summary>The name after <c>%start</c>; null without that directive.</summary>
    public required Token? StartName { get; init; }

    /// <summary>Knows each <c>%pattern</c>.</summary>
    public required PatternReader Patterns { get; init; }

    /// <summary>Binds every action, and so learns whether the grammar uses values and tags.</summary>
    public required ActionBinder Actions { get; init; }

    public required ExclusionScope ExclusionScope { get; init; }
}

/// <summary>Binds the settings, the named patterns, and the declarations of symbols.</summary>
internal static class DeclarationPass
{
    /// <summary>Returns null if the terminals of a scannerless grammar cannot be worked out.</summary>
    public static DeclaredGrammar? Run(WrittenGrammar written, PassContext context)
    {
        DiagnosticBag diagnostics = context.Diagnostics;
        bool isScannerless = written.Scannerless is not null;
        var actions = new ActionBinder(hasText: written.HasLexer || isScannerless, diagnostics);
        BoundSettings settings = SettingsBinder.Bind(written, actions, diagnostics);

        // After a syntax error a regex may be cut short, so none is read.
        var patterns = new PatternReader(settings.PatternOptions | (isScannerless ? PatternOptions.Scannerless : 0), diagnostics);
        if (!written.HasSyntaxErrors) patterns.Define(written.Patterns);

        var symbols = new SymbolTable(written.File, diagnostics);
        var exclusionScope = new ExclusionScope(written);
        if (isScannerless)
        {
            if (written.HasSyntaxErrors) return null;
            if (LiteralSurvey.Run(written, patterns, symbols, diagnostics, context.Cancel) is not { } survey) return null;
            symbols.Literals = new LiteralLowering(survey, written, exclusionScope, symbols, diagnostics);
        }

        return new DeclaredGrammar(written, settings, symbols)
        {
            StartName = DeclarationBinder.Bind(written, symbols, diagnostics),
            Patterns = patterns,
            Actions = actions,
            ExclusionScope = exclusionScope,
        };
    }
}
