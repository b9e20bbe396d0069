using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Characters;
using ParserBuild.Core.Frontend.Expansion;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Passes;

/// <summary>A grammar whose rules are plain BNF. Some of its symbols may be undefined.</summary>
/// <param name="Instances">The nonterminals that were made for operators, groups and calls.</param>
internal sealed record LoweredGrammar(
    DeclaredGrammar Declared, List<RuleDraft> Rules, List<RestrictionDraft> Restrictions, InstanceTable Instances);

/// <summary>
/// Makes all the rules: the written ones, then those of EBNF and of literals, and those of exclusions.
/// </summary>
internal static class RulePass
{
    public static LoweredGrammar Run(DeclaredGrammar declared, PassContext context)
    {
        WrittenGrammar written = declared.Written;
        SymbolTable symbols = declared.Symbols;
        var instances = new InstanceTable(symbols, declared.ExclusionScope, context.Diagnostics);
        var binder = new RuleBinder(symbols, instances, declared.Actions, context.Diagnostics);
        List<RuleDraft> rules = binder.Bind(written, context.Cancel);

        LiteralLowering? literals = symbols.Literals;
        literals?.AddRulesTo(rules);

        var disambiguation = new DisambiguationBinder(symbols, context.Diagnostics);
        List<RestrictionDraft> restrictions = disambiguation.BindRestrictions(literals?.Restrictions ?? written.Restrictions);
        rules = disambiguation.AddExclusions(literals?.Exclusions ?? written.Exclusions, rules);
        return new LoweredGrammar(declared, rules, restrictions, instances);
    }
}
