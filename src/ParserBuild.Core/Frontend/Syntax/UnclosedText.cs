using System.Text.RegularExpressions;

namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>Guesses where code or a comment was meant to end: before the next line that looks like grammar.</summary>
internal static class UnclosedText
{
    private const string LineStart = @"[\r\n][ \t]*";
    private const string Directive = @"%[%{\p{L}]";
    private const string BarOrSemicolon = @"\|(?![|=])|;";
    private const string Name = @"[\p{L}\p{Nl}\p{Cs}_][\w\p{Nl}\p{Cs}\p{Mc}\u200C\u200D.-]*";
    private const string RuleName = $@"(?!default\b){Name}(?:\[{Name}\])?\s*:(?!:)";

    private static readonly Regex DirectiveLine = new(LineStart + Directive, RegexOptions.CultureInvariant);

    private static readonly Regex GrammarLine =
        new($"{LineStart}(?:{Directive}|{BarOrSemicolon}|{RuleName})", RegexOptions.CultureInvariant);

    /// <summary>The end of an action or a comment whose text begins at <paramref name="start"/>.</summary>
    public static int End(string text, int start) => EndBefore(GrammarLine, text, start);

    /// <summary>The end of a prologue. Only a directive ends it, since its code may well look like a rule.</summary>
    public static int EndOfPrologue(string text, int start) => EndBefore(DirectiveLine, text, start);

    private static int EndBefore(Regex line, string text, int start)
    {
        Match match = line.Match(text, start);
        int end = match.Success ? match.Index : text.Length;
        while (end > start && char.IsWhiteSpace(text[end - 1])) end--;
        return end;
    }
}
