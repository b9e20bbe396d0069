using ParserBuild.Runtime;
using static Lua.LuaSyntax;

namespace Lua;

/// <summary>Renames a local variable. Comments and layout stay as they are.</summary>
internal static class Renamer
{
    /// <summary>Returns the new text of the file, given any one mention of the variable.</summary>
    /// <exception cref="InvalidOperationException">The file would no longer mean the same.</exception>
    public static string Rename(Chunk chunk, SyntaxNode? token, string newName)
    {
        List<Mention> mentions = Scopes.Resolve(chunk);
        if (mentions.Find(mention => mention.Token == token).Local is not { } local)
        {
            throw new InvalidOperationException("There is no local variable here.");
        }

        // Every global is a field of _ENV, and the self of a method is declared nowhere.
        SyntaxNode declaration = mentions[local].Token;
        if (declaration.Parent is FunctionName || declaration.Text == "_ENV" || newName == "_ENV")
        {
            throw new InvalidOperationException("Lua gives this name a meaning of its own.");
        }

        var editor = new SyntaxEditor(chunk);
        foreach (Mention mention in mentions.Where(mention => mention.Local == local)) editor.Replace(mention.Token, newName);
        string renamed = editor.ToString();

        // The new name must hide no other variable, and be hidden by none.
        bool meansTheSame = LuaParser.Tokenize(newName).ToList() is [{ Kind: LuaParser.TokenKind.NAME }]
            && LocalsOf(Scopes.Resolve(new LuaParser().ParseTree(renamed))).SequenceEqual(LocalsOf(mentions));
        return meansTheSame ? renamed : throw new InvalidOperationException($"'{newName}' is not a name that is free here.");
    }

    private static IEnumerable<int?> LocalsOf(List<Mention> mentions) => mentions.Select(mention => mention.Local);
}
