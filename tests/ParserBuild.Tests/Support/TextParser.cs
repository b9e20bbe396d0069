using System.Reflection;
using ParserBuild.Core;
using ParserBuild.Runtime;

namespace ParserBuild.Tests.Support;

/// <summary>A generated parser with the built-in lexer.</summary>
internal sealed class TextParser(Assembly assembly, string name = "Test")
{
    private readonly object _parser = Activator.CreateInstance(assembly.GetType($"{name}Parser", throwOnError: true));

    public object Instance => _parser;

    public static TextParser From(string grammar, GeneratorOptions options = null) =>
        new(new GeneratedProgram().AddGrammar(grammar, options: options).Load());

    public TextParser Set(string property, object value)
    {
        _parser.GetType().GetProperty(property).SetValue(_parser, value);
        return this;
    }

    public T Field<T>(string name) => (T)_parser.GetType().GetField(name).GetValue(_parser);

    public object Parse(string text) => Call("Parse", text, out _);

    public ParseOutcome TryParse(string text)
    {
        bool succeeded = (bool)Call("TryParse", text, out object[] arguments);
        return new ParseOutcome(succeeded, arguments.Length == 3 ? arguments[1] : null, (IReadOnlyList<SyntaxError>)arguments[^1]);
    }

    /// <summary>The errors, a line each.</summary>
    public string Errors(string text) => string.Join('\n', TryParse(text).Errors);

    /// <summary>Each token as <c>KIND 0..2</c>.</summary>
    public IEnumerable<string> Tokenize(string text) =>
        ((System.Collections.IEnumerable)Call("Tokenize", text, out _)).Cast<object>().Select(token => token.ToString());

    public object Call(string method, string text, out object[] arguments)
    {
        MethodInfo found = _parser.GetType().GetMethods(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static)
            .Where(each => each.Name == method && each.GetParameters()[0].ParameterType == typeof(string))
            .MinBy(each => each.GetParameters().Length);
        arguments = new object[found.GetParameters().Length];
        arguments[0] = text;
        return found.Invoke(_parser, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }
}
