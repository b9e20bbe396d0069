using System.Text;
using Lua;
using ParserBuild.Runtime;

// A Lua file is bytes, in no fixed encoding. Latin-1 keeps each of them.
Console.OutputEncoding = Encoding.Latin1;
try
{
    switch (args)
    {
        case ["functions", string path]:
            // Thanks to repair there is a tree even if the file has mistakes.
            string text = Read(path);
            bool isValid = new LuaParser().TryParseTree(text, out LuaSyntax.Chunk? repaired, out IReadOnlyList<SyntaxError> errors);
            foreach (string function in Functions.In(repaired!)) Console.WriteLine(function);
            foreach (SyntaxError error in errors) Console.Error.WriteLine($"{path}:{error.Format(text)}");
            return isValid ? 0 : 1;
        case ["rename", string path, string line, string name, string newName]:
            LuaSyntax.Chunk chunk = new LuaParser().ParseTree(Read(path));
            SyntaxNode? token = Scopes.Resolve(chunk).Select(mention => mention.Token)
                .FirstOrDefault(each => each.Text == name && $"{each.Span.Line}" == line);
            Console.Write(Renamer.Rename(chunk, token, newName));
            return 0;
        default:
            Console.Error.WriteLine("usage: Lua functions FILE\n       Lua rename FILE LINE NAME NEW-NAME");
            return 2;
    }
}
catch (Exception problem) when (problem is ParseException or InvalidOperationException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(problem.Message);
    return 1;
}

static string Read(string path) => File.ReadAllText(path, Encoding.Latin1);
