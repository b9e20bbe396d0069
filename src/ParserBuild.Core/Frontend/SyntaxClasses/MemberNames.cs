using System.Globalization;
using System.Text;

namespace ParserBuild.Core.Frontend.SyntaxClasses;

/// <summary>The C# names of classes and properties.</summary>
internal static class MemberNames
{
    private const int MaxLength = 200;

    private static readonly HashSet<string> OfEveryNode =
    [
        "Kind", "Rule", "IsToken", "IsError", "IsMissing", "Span", "Text", "Parent", "Children", "LeadingTrivia", "TrailingTrivia",
        "Comments", "DescendantsAndSelf", "Walk", "NodeAt", "ToReduced", "WriteTo", "ToString", "Equals", "GetHashCode", "GetType",
        "MemberwiseClone", "ReferenceEquals", "Finalize", "YYChild", "YYChildren", "YYAccept",
    ];

    /// <summary>Whether a class cannot have a property of this name.</summary>
    public static bool IsTaken(string property, string className) => OfEveryNode.Contains(property) || property == className;

    /// <summary>Whether the class that holds the node classes needs this name for a member of its own.</summary>
    public static bool IsTakenForClass(string name) => name is "Visitor" or "TResult" or "YYNode" or "YYFactories";

    /// <summary>
    /// <c>else_if</c> gives <c>ElseIf</c>, <c>STRING_LITERAL</c> gives <c>StringLiteral</c>, and <c>callExpr</c>
    /// <c>CallExpr</c>.
    /// </summary>
    public static string Of(string written)
    {
        var name = new StringBuilder();
        foreach (string word in WordsOf(written))
        {
            string rest = word.Any(char.IsLower) ? word.Substring(1) : word.Substring(1).ToLowerInvariant();
            name.Append(char.ToUpperInvariant(word[0])).Append(rest);
        }

        if (name.Length == 0 || !char.IsLetter(name[0])) name.Insert(0, '_');
        return name.ToString(0, Math.Min(name.Length, MaxLength));
    }

    /// <summary>A <c>%node</c> name stays as it is written if it begins with a capital and is a C# name.</summary>
    public static string OfNode(string written)
    {
        bool isName = written.Length <= MaxLength && written.All(c => c == '_' || char.IsLetterOrDigit(c));
        return isName && char.IsUpper(written.FirstOrDefault()) ? written : Of(written);
    }

    private static IEnumerable<string> WordsOf(string text)
    {
        var word = new StringBuilder();
        foreach (char c in text + " ")
        {
            // C# takes no letter above U+FFFF in a name, so each half of one is spelled as a number.
            if (char.IsSurrogate(c)) word.Append('u').Append(((int)c).ToString("x", CultureInfo.InvariantCulture));
            else if (char.IsLetterOrDigit(c)) word.Append(c);
            else if (word.Length > 0) yield return TakeWord();
        }

        string TakeWord()
        {
            string taken = word.ToString();
            word.Clear();
            return taken;
        }
    }
}
