namespace ParserBuild.Core.Transforms.Levels;

/// <summary>What precedence demands of a phrase because of the place in which it stands.</summary>
internal interface IOperandContext
{
    /// <summary>Equal for two contexts that demand the same, and empty for one that demands nothing.</summary>
    string Key { get; }
}

/// <summary>One copy of a nonterminal, for the places that have one context.</summary>
internal sealed record Level<TContext>(LlNonterminal Original, TContext Context, LlNonterminal Copy)
    where TContext : IOperandContext
{
    public bool IsRestricted => Context.Key.Length > 0;
}

/// <summary>Tells <see cref="LevelSplitter{TContext}"/> which productions may stand at which operand.</summary>
internal interface IOperandRules<TContext>
    where TContext : class, IOperandContext
{
    /// <summary>The context of the whole input, which demands nothing.</summary>
    TContext Outermost { get; }

    /// <summary>
    /// The productions of the level's original that may stand in its context. Called once for each level.
    /// </summary>
    IEnumerable<Production> AllowedIn(Level<TContext> level);

    /// <summary>
    /// The context of the nonterminal at a position of a production, when the production stands in
    /// <paramref name="outer"/>. Returns null, after an error, if no one context describes that place.
    /// </summary>
    TContext? ContextOfOperand(Production production, int position, TContext outer);

    /// <summary>The name for the copy of a nonterminal in a context that demands something.</summary>
    string NameLevel(LlNonterminal original, TContext context);

    /// <summary>What a copy of the production counts toward <see cref="LlGrammar.MaxNewSymbols"/>.</summary>
    int SizeOf(Production production);
}
