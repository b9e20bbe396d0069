using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Syntax;
using ParserBuild.Core.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>Turns the text of a grammar file into a checked and numbered <see cref="Grammar"/>.</summary>
internal static class GrammarReader
{
    /// <summary>Null after errors. Each pass goes on after one, unless what it found would only be an echo of it.</summary>
    public static Grammar? Read(SourceFile file, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (GrammarParser.Parse(file, diagnostics, cancel) is not { } written) return null;
        bool isWellFormed = !diagnostics.HasErrors;

        var symbols = new SymbolTable(diagnostics);
        var actions = new ActionBinder(file, diagnostics);
        BoundSettings settings = new SettingsBinder(file, actions, diagnostics).Bind(written);
        Token? declaredStart = DeclarationBinder.Bind(written.Declarations, symbols, diagnostics);
        List<RuleDraft> rules = RuleBinder.Bind(written.Rules, symbols, actions, diagnostics, cancel);
        SymbolDraft? start = DefinitionCheck.Run(written, declaredStart, symbols, diagnostics);
        List<SymbolDraft> ordered = symbols.InOrder();
        TokenCodes.Assign(ordered, settings.RawTokenCodes, diagnostics);

        ValueModel model = ValueCheck.ChooseModel(settings, ordered, actions);
        if (model == ValueModel.Types) actions.ReportUntypedReferences();
        if (!isWellFormed) return null;

        if (model != ValueModel.Objects) ValueCheck.CheckDefaultActions(rules, model, diagnostics);
        if (start is null) return null;

        cancel.ThrowIfCancellationRequested();
        if (Usefulness.Mark(ordered, rules, start, diagnostics)) CycleCheck.Run(ordered, rules, diagnostics);
        if (diagnostics.HasErrors) return null;

        return Numbering.Build(file, ordered, rules, start, settings with { Code = settings.Code with { ValueModel = model } });
    }
}
