using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Checks;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Passes;

/// <summary>A grammar in plain BNF in which each symbol is defined, or has been reported.</summary>
/// <param name="Symbols">In the order of <see cref="SymbolTable.InOrder"/>.</param>
/// <param name="Start">Null after an error.</param>
internal sealed record ResolvedGrammar(
    DeclaredGrammar Declared, List<SymbolDraft> Symbols, List<RuleDraft> Rules, SymbolDraft? Start)
{
    public required List<RestrictionDraft> Restrictions { get; init; }

    /// <summary>The nonterminals that were made for operators, groups and calls.</summary>
    public required List<SymbolDraft> Instances { get; init; }

    /// <summary>Chosen by <see cref="TypePass"/>.</summary>
    public ValueModel ValueModel { get; init; }

    /// <summary>Made by <see cref="LexiconPass"/>; null without the built-in lexer.</summary>
    public LexiconDraft? Lexicon { get; init; }

    /// <summary>Leaves behind all that belongs to the notation. Returns null if there is no start symbol.</summary>
    public GrammarDraft? ToDraft()
    {
        if (Start is null) return null;
        BoundSettings settings = Declared.Settings with { Code = Declared.Settings.Code with { ValueModel = ValueModel } };
        return new GrammarDraft(Declared.Written.File, settings, Declared.Symbols, Symbols, Rules, Start)
        {
            Restrictions = Restrictions,
            Instances = Instances,
            Lexicon = Lexicon,
            Characters = Declared.Symbols.Literals?.Characters,
        };
    }
}

/// <summary>
/// Finds the start symbol, reports undefined symbols, puts the symbols in order and gives tokens their codes.
/// </summary>
internal static class SymbolPass
{
    /// <summary>Returns null if a call or a group could not be expanded.</summary>
    public static ResolvedGrammar? Run(LoweredGrammar lowered, PassContext context)
    {
        DeclaredGrammar declared = lowered.Declared;
        SymbolTable table = declared.Symbols;
        SymbolDraft? start = DeclarationBinder.FindStart(declared.Written, declared.StartName, table, context.Diagnostics);
        DeclarationBinder.BindAfterRules(declared.Written, table, context.Diagnostics);
        DefinitionCheck.Run(declared.Written, table, context);
        LabelCheck.Run(declared.Written, table, context.Diagnostics);

        List<SymbolDraft> symbols = table.InOrder();
        bool hasRawCodes = declared.Settings.RawTokenCodes || table.IsScannerless;
        TokenCodes.Assign(symbols, hasRawCodes, context.Diagnostics);
        if (lowered.Instances.HasFailed) return null;

        return new ResolvedGrammar(declared, symbols, lowered.Rules, start)
        {
            Restrictions = lowered.Restrictions,
            Instances = lowered.Instances.All,
        };
    }
}
