using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Characters;
using ParserBuild.Core.Frontend.Checks;
using ParserBuild.Core.Frontend.Expansion;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Frontend.Soap;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend;

/// <summary>Turns the text of a grammar file into a checked and numbered <see cref="Grammar"/>.</summary>
internal static class GrammarReader
{
    /// <summary>Null after errors. Each pass goes on after one, unless what it found would only be an echo of it.</summary>
    public static Grammar? Read(SourceFile file, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (SoapParser.IsSoap(file)) return new SoapReader(file, diagnostics).Read(cancel);
        if (GrammarParser.Parse(file, diagnostics, cancel) is not { } written) return null;
        bool isWellFormed = !diagnostics.HasErrors;
        if (!ScannerlessCheck.Run(written, diagnostics)) return null;

        var symbols = new SymbolTable(diagnostics);
        var actions = new ActionBinder(file, hasText: written.HasLexer || written.Scannerless is not null, diagnostics);
        BoundSettings settings = new SettingsBinder(file, actions, diagnostics).Bind(written);
        var patterns = new PatternReader(file, diagnostics);
        if (isWellFormed) patterns.Define(written.Patterns, settings.PatternOptions);
        var exclusions = new ExclusionScope(written);
        if (written.Scannerless is not null)
        {
            if (!isWellFormed || LiteralSurvey.Run(written, patterns, settings.PatternOptions, symbols, diagnostics, cancel) is not { } survey) return null;
            symbols.Literals = new LiteralLowering(survey, new LiteralPlaces(written), exclusions, symbols, diagnostics);
            symbols.Literals.DeclareAll(written);
        }

        Token? declaredStart = DeclarationBinder.Bind(written.Declarations, symbols, diagnostics);
        var instances = new InstanceTable(symbols, exclusions, diagnostics);
        List<RuleDraft> rules = new RuleBinder(symbols, instances, actions, diagnostics).Bind(written, cancel);
        symbols.Literals?.AddRulesTo(rules);
        var disambiguation = new DisambiguationBinder(symbols, diagnostics);
        rules = disambiguation.Bind(written.Exclusions, written.Restrictions, rules);
        SymbolDraft? start = DefinitionCheck.Run(written, declaredStart, symbols, diagnostics);
        new LabelCheck(file, symbols, diagnostics).Run(written);
        List<SymbolDraft> ordered = symbols.InOrder();
        TokenCodes.Assign(ordered, settings.RawTokenCodes || symbols.Literals is not null, diagnostics);

        ValueModel model = ValueCheck.ChooseModel(settings, ordered, actions);
        if (instances.HasFailed) return null;
        if (instances.All.Count > 0)
        {
            var types = new TypeInference(allHoldValues: model != ValueModel.Types && settings.Code.Unions.Count == 0, diagnostics);
            types.Run(instances.All);
            ValuePlanner.Run(instances.All, rules, start, types, actions.LooksBelowRules);
        }

        if (!isWellFormed) return null;
        actions.CompleteTypes(model);

        LexiconBinder? lexicon = written.HasLexer && symbols.Literals is null
            ? new LexiconBinder(written, symbols, patterns, settings.PatternOptions, new ConversionBinder(file, model, diagnostics), diagnostics)
            : null;
        if ((lexicon is not null || symbols.Literals is not null) && settings.Code.LocationType is { } type)
        {
            diagnostics.Report(Codes.ContradictoryDeclaration, type.Span, $"{(lexicon is null ? "A scannerless parser" : "The built-in lexer")} cannot make a location of the type {type.Text}.", "Remove the directive, and use ParserBuild.Runtime.Location.");
        }

        if (model != ValueModel.Objects) ValueCheck.CheckDefaultActions(rules, model, diagnostics);
        if (model == ValueModel.Types) ValueCheck.CheckActions(file, rules, diagnostics);
        if (start is null) return null;

        cancel.ThrowIfCancellationRequested();
        if (!Usefulness.Mark(ordered, rules, start, diagnostics)) return null;
        bool[] nullable = Usefulness.Deriving(ordered, rules, _ => false);
        if (RepetitionCheck.Run(instances.All, nullable, diagnostics)) CycleCheck.Run(ordered, nullable, diagnostics);
        if (diagnostics.HasErrors) return null;

        if (instances.All.Count > 0 || symbols.Literals is not null)
        {
            new OpenLists(nullable).Mark(instances.All, cancel);
            if (new Inliner(symbols, diagnostics, cancel).Run(rules, start) is not { } inlined) return null;
            (rules, ordered) = (inlined, symbols.InOrder());
        }

        var parts = new GrammarParts(disambiguation) { Lexicon = lexicon, Characters = symbols.Literals?.Characters };
        return Numbering.Build(file, ordered, rules, start, settings with { Code = settings.Code with { ValueModel = model } }, parts);
    }
}
