using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Expansion;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Passes;

/// <summary>
/// Decides what tags mean, infers the types of EBNF's values, and gives each reference in an action its type.
/// </summary>
internal static class TypePass
{
    /// <summary>
    /// Returns null for a grammar with syntax errors, in which a missing type may only have been skipped.
    /// </summary>
    public static ResolvedGrammar? Run(ResolvedGrammar grammar, PassContext context)
    {
        DeclaredGrammar declared = grammar.Declared;
        ValueModel model = declared.Settings.DeclaredModel ?? InferModel(grammar.Symbols, declared.Actions);
        if (grammar.Instances.Count > 0)
        {
            bool allHoldValues = model != ValueModel.Types && declared.Settings.Code.Unions.Count == 0;
            var types = new TypeInference(allHoldValues, context.Diagnostics);
            types.Run(grammar.Instances);
            ValuePlanner.Run(grammar.Instances, grammar.Rules, grammar.Start, types, declared.Actions.LooksBelowRules);
        }

        if (declared.Written.HasSyntaxErrors) return null;
        declared.Actions.CompleteTypes(model);
        return grammar with { ValueModel = model };
    }

    /// <summary>
    /// Tags are types, unless the grammar uses values without any tag. Then all symbols hold an int, as in yacc.
    /// </summary>
    private static ValueModel InferModel(List<SymbolDraft> symbols, ActionBinder actions)
    {
        bool hasTags = actions.UsesTags || symbols.Exists(symbol => (symbol.Tag ?? symbol.Instance?.Tag) is not null);
        return hasTags || !actions.UsesValues ? ValueModel.Types : ValueModel.Fields;
    }
}
