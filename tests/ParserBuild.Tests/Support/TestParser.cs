using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using ParserBuild.Core;
using ParserBuild.Runtime;

namespace ParserBuild.Tests.Support;

/// <param name="Value">Null if the start symbol has no type.</param>
internal sealed record ParseOutcome(bool Succeeded, object Value, IReadOnlyList<SyntaxError> Errors);

/// <summary>A generated parser, fed by a <see cref="WordLexer{TKind, TValue}"/>. Its actions may call <c>Log(x)</c>.</summary>
internal sealed class TestParser
{
    private const BindingFlags Members =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DoNotWrapExceptions;
    private const int MaxLogged = 1_000_000;

    private readonly Type _type;
    private readonly object _parser;
    private readonly List<string> _log = [];

    /// <summary>Makes the parser that <see cref="AddTo"/> added under this name.</summary>
    public TestParser(Assembly assembly, string name, params object[] parseParameters)
    {
        _type = assembly.GetType($"{name}Parser", throwOnError: true);
        _parser = Activator.CreateInstance(_type, Members, null, parseParameters, null);
        _type.GetField("OnLog").SetValue(_parser, (Action<object>)Write);
        _type.GetEvent("ErrorFound").AddEventHandler(_parser, (Action<SyntaxError>)(error => Write($"!{error.Span.Start}")));
    }

    /// <summary>Whether <see cref="Log"/> shows each word read, as <c>&lt;word</c>.</summary>
    public bool LogsReads { get; set; }

    /// <summary>What the actions of the last parse logged, and each error as <c>!offset</c>.</summary>
    public string Log => string.Join(' ', _log);

    public static TestParser From(string grammar, GeneratorOptions options = null, LanguageVersion language = LanguageVersion.CSharp9) =>
        new(AddTo(new GeneratedProgram(language), grammar, "Test", options).Load(), "Test");

    /// <summary>Compiling is the slow part, so a test of many grammars adds them all to one program.</summary>
    public static GeneratedProgram AddTo(GeneratedProgram program, string grammar, string name, GeneratorOptions options = null)
    {
        string code = GeneratedProgram.Generate(grammar, name, options);
        string valueType = code.Split(" Next(ref ")[1].Split(" value,")[0];
        return program.AddSource(code, $"{name}.g.cs").AddSource($$"""
            partial class {{name}}Parser
            {
                public System.Action<object?> OnLog = delegate { };

                private void Log(object? entry) => OnLog(entry);

                internal sealed class Words : ParserBuild.Tests.Support.WordLexer<TokenKind, {{valueType}}>, ILexer
                {
                    public Words(string text, System.Action<string>? onRead = null) : base(text, onRead) { }
                }
            }
            """);
    }

    public TestParser Set(string property, object value)
    {
        _type.GetProperty(property).SetValue(_parser, value, Members, null, null, null);
        return this;
    }

    public object Parse(string words) => Call("Parse", words, out _);

    public ParseOutcome TryParse(string words)
    {
        bool succeeded = (bool)Call("TryParse", words, out object[] arguments);
        return new ParseOutcome(succeeded, arguments.Length == 3 ? arguments[1] : null, (IReadOnlyList<SyntaxError>)arguments[^1]);
    }

    public ParseOutcome TryParseTree(string words) =>
        new((bool)Call("TryParseTree", words, out object[] arguments), arguments[1], (IReadOnlyList<SyntaxError>)arguments[2]);

    /// <summary>Parses, and returns the <see cref="Log"/>.</summary>
    public string Trace(string words)
    {
        TryParse(words);
        return Log;
    }

    private object Call(string name, string words, out object[] arguments)
    {
        _log.Clear();
        Action<string> onRead = LogsReads ? word => Write($"<{word}") : null;
        MethodInfo method = _type.GetMethods(Members)
            .Where(m => m.Name == name && m.GetParameters()[0].ParameterType.Name == "ILexer")
            .MinBy(m => m.GetParameters().Length);
        arguments = new object[method.GetParameters().Length];
        arguments[0] = Activator.CreateInstance(_type.GetNestedType("Words", Members), words, onRead);
        return method.Invoke(_parser, Members, null, arguments, null);
    }

    private void Write(object entry)
    {
        Assert.True(_log.Count < MaxLogged, "The parse does not end.");
        _log.Add(FormattableString.Invariant($"{entry}"));
    }
}
