using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Losses;

/// <summary>
/// What a cure says of the input that it loses. A cure may say nothing only if it is known to lose none.
/// Each text begins with a space, to follow the cure's last sentence.
/// </summary>
internal static class LossWording
{
    public const string MayReject = " Such a change may reject some input that the rules allow.";

    public static string Rejects(string example) =>
        $" That change rejects some input that the rules allow, such as: {example}.";

    /// <summary>
    /// The warning for an edit after which the rules derive the same sentences. Precedence may then settle other
    /// choices than before.
    /// </summary>
    public static string AfterRewrite(Grammar grammar) => grammar.Terminals.Any(terminal => terminal.Precedence.IsDeclared)
        ? " The rules then match the same input, but their precedence may reject some of it."
        : "";

    /// <summary>The title of a fix, which warns whenever its cure does.</summary>
    /// <param name="loss">One of the texts above, or empty.</param>
    public static string InTitle(string title, string loss) =>
        loss.Length == 0 ? title : $"{title} (may reject some input)";
}
