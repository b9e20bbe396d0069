namespace ParserBuild.Core.Common.UserCode;

/// <summary>The reserved words of C#, which are names only with <c>@</c> before them.</summary>
internal static class CSharpKeywords
{
    private const string Words =
        "abstract as base bool break byte case catch char checked class const continue decimal default delegate do "
        + "double else enum event explicit extern false finally fixed float for foreach goto if implicit in int "
        + "interface internal is lock long namespace new null object operator out override params private protected "
        + "public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch this throw true "
        + "try typeof uint ulong unchecked unsafe ushort using virtual void volatile while "
        + "__arglist __makeref __reftype __refvalue";

    private static readonly HashSet<string> Keywords = [.. Words.Split(' ')];

    public static bool Contains(string word) => Keywords.Contains(word);
}
