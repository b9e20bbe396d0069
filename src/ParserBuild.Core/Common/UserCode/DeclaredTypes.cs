using System.Text.RegularExpressions;

namespace ParserBuild.Core.Common.UserCode;

/// <summary>
/// The top-level types that some C# declares, and whether each is public. A public member cannot name a type that is
/// not, and the compiler runs too late to be asked. This reads only words and braces, so it sees no type that a source
/// generator adds.
/// </summary>
internal sealed class DeclaredTypes
{
    private const string Comment = @"//[^\r\n]*|/\*.*?\*/|\#[^\r\n]*";
    private const string RawString = @"(?<quotes>""{3,}).*?\k<quotes>";
    private const string VerbatimString = @"@\$?""(?:[^""]|"""")*""";
    private const string PlainLiteral = @"""(?:[^""\\\r\n]|\\.)*""|'(?:[^'\\\r\n]|\\.)*'";
    private const string Word = @"(?<word>[\w.]+|[{};(<=])";

    private static readonly Regex Tokens = new(
        $"{Comment}|{RawString}|{VerbatimString}|{PlainLiteral}|{Word}",
        RegexOptions.Singleline | RegexOptions.CultureInvariant);

    // For each name, the namespaces that declare it, and whether any part of it there says "public".
    private readonly SortedDictionary<string, SortedDictionary<string, bool>> _isPublic = new(StringComparer.Ordinal);
    private readonly SortedSet<string> _globalUsings = new(StringComparer.Ordinal);

    public DeclaredTypes(IEnumerable<string> sources)
    {
        foreach (string source in sources) Read(source);
    }

    /// <summary>
    /// Whether a name stands for a type that is not public, in code that sees the global usings and some more
    /// namespaces.
    /// </summary>
    public bool IsInternal(string name, Func<string, bool> seesNamespace)
    {
        if (!_isPublic.TryGetValue(name, out SortedDictionary<string, bool>? byNamespace)) return false;
        List<bool> inScope = [.. byNamespace.Where(type => IsInScope(type.Key)).Select(type => type.Value)];
        return inScope.Count > 0 && !inScope.Contains(true);

        bool IsInScope(string space) => space.Length == 0 || _globalUsings.Contains(space) || seesNamespace(space);
    }

    /// <summary>A text that changes whenever an answer of <see cref="IsInternal"/> may.</summary>
    public override string ToString()
    {
        IEnumerable<string> types =
            from name in _isPublic
            from space in name.Value
            select $"{space.Key}.{name.Key}={space.Value}";
        return string.Join(" ", _globalUsings.Concat(types));
    }

    /// <summary>The name in a head such as <c>public record struct Word</c>; null if that declares no type.</summary>
    private static string? TypeNameIn(List<string> head)
    {
        if (head.Contains("delegate")) return head[head.Count - 1];
        int keyword = head.FindIndex(word => word is "class" or "struct" or "interface" or "enum" or "record");
        return keyword < 0 ? null : head.Skip(keyword + 1).FirstOrDefault(word => word is not ("class" or "struct"));
    }

    private void Read(string source)
    {
        // For each open brace, the namespace inside it; null inside a type or a statement.
        var scopes = new Stack<string?>();
        scopes.Push("");

        // The words since the last mark of punctuation.
        List<string> head = [];
        for (Match token = Tokens.Match(source); token.Success; token = token.NextMatch())
        {
            string word = token.Groups["word"].Value;
            if (word is not ("{" or "}" or ";" or "(" or "<" or "="))
            {
                if (word.Length > 0) head.Add(word);
                continue;
            }

            string? inner = scopes.Peek() is { } space ? Declare(space, head) : null;
            if (word == "{" || inner is not null) scopes.Push(inner);
            if (word == "}" && scopes.Count > 1) scopes.Pop();
            head.Clear();
        }
    }

    /// <summary>Notes what a head declares. Returns the namespace that it opens, if it does.</summary>
    private string? Declare(string space, List<string> head)
    {
        if (head is ["namespace", var inner]) return space.Length == 0 ? inner : $"{space}.{inner}";
        if (head is ["global", "using", .., var imported]) _globalUsings.Add(imported);
        if (TypeNameIn(head) is not { } name || head.Contains("file")) return null;

        if (!_isPublic.TryGetValue(name, out SortedDictionary<string, bool>? byNamespace))
        {
            byNamespace = new(StringComparer.Ordinal);
            _isPublic.Add(name, byNamespace);
        }

        byNamespace[space] = head.Contains("public") || (byNamespace.TryGetValue(space, out bool wasPublic) && wasPublic);
        return null;
    }
}
