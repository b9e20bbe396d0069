using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>Writes the code that gives the built-in lexer's tokens their values. It runs when a token is shifted, not when it is read.</summary>
internal sealed class Conversions(CodeWriter code, Grammar grammar, ValueLayout values, LexerPlan lexer)
{
    private const string Text = "text.Slice(start, end - start)";

    private readonly Dictionary<Conversion, string> _calls = [];

    public void WriteMethods()
    {
        HashSet<string> taken = [];
        TokenEffect?[] effects = lexer.Table.Effects;
        foreach (TokenEffect? effect in effects.Concat(effects.Select(effect => effect?.AsFallback)))
        {
            if (effect is not { Token: { } token, Conversion: { } conversion } || _calls.ContainsKey(conversion)) continue;
            _calls[conversion] = WriteMethod(Claim("YYValueOf" + ToIdentifier(token.Identifier ?? Number(token.Index)), taken), token, conversion);
        }
    }

    /// <summary>Statements that set <c>slot</c> from <c>terminal</c>, <c>effect</c> and the text from <c>start</c> to <c>end</c>.</summary>
    public void WriteSwitch()
    {
        List<Symbol> tokens = [.. grammar.Terminals.Where(HasValue)];
        if (tokens.Count == 0) return;

        // Keywords that keep their text can be hundreds, and share a case.
        code.Open("switch (terminal)");
        foreach (IGrouping<object, Symbol> alike in tokens.GroupBy(CaseOf))
        {
            Symbol token = alike.First();
            List<IGrouping<Conversion?, int>> groups = lexer.EffectsByConversion(token);
            foreach (IGrouping<Conversion?, int> effects in groups.Skip(1))
            {
                code.Line($"case {Number(token.Index)} when effect is {string.Join(" or ", effects.Select(Number))}: // {OnOneLine(token.Name)}");
                WriteCase(token, effects.Key);
            }

            foreach (Symbol each in alike) code.Line($"case {Number(each.Index)}: // {OnOneLine(each.Name)}");
            WriteCase(token, groups[0].Key);
        }

        code.Close();
    }

    private bool HasValue(Symbol token) => lexer.EffectsByConversion(token).Exists(effects => ValueOf(token, effects.Key) is not null);

    /// <summary>Equal for the tokens that can share a case: those without a conversion that put the same value into the same field.</summary>
    private object CaseOf(Symbol token) => lexer.EffectsByConversion(token) is [{ Key: null }] ? (values.ValueOf(token), ValueOf(token, null)) : token;

    /// <summary>Null for a token without a value.</summary>
    private string? ValueOf(Symbol token, Conversion? conversion)
    {
        if (conversion is not null) return _calls[conversion];
        if (values.ValueOf(token) is not { Field.Type: var type }) return null;
        if (token.Tag is null) return ConversionBinder.HoldsText(type) && !token.IsCharacter ? $"{Text}.ToString()" : null;
        return type == "char" && token.IsCharacter ? "text[start]" : $"{Text}.ToString()";
    }

    private void WriteCase(Symbol token, Conversion? conversion)
    {
        if (conversion is not null) code.Line("    parser.yyengine.BeginConversion(start, end);");

        // Only the compiler knows whether a field of a union can hold the text.
        SourceSpan? origin = conversion is null && values.Model == ValueModel.Fields ? token.Span : null;
        if (ValueOf(token, conversion) is { } value) code.MappedLine(origin, $"    slot.{values.ValueOf(token)!.Value.Path} = {value};");
        if (conversion is not null) code.Line("    parser.yyengine.EndConversion();");
        code.Line("    break;");
    }

    /// <summary>Returns the call of the method.</summary>
    private string WriteMethod(string name, Symbol token, Conversion conversion)
    {
        SourceSpan span = conversion.Code.Span;
        var body = new ConversionCode(grammar.File, conversion);
        string type = values.ValueOf(token)!.Value.Field.Type;
        (string parameters, string arguments) = ($"{CharSpan} {body.TextVariable}", Text);
        if (body.LocationVariable is { } location)
        {
            parameters += $", {Location} {location}";
            arguments += body.NeedsLines ? ", parser.yyengine.Locate(text, Location)" : ", Location";
        }

        code.Gap();
        code.Line($"// The value of {OnOneLine(token.Name)}.");
        code.MappedLine(span, $"private {type} {name}({parameters}){(body.IsBlock ? "" : " =>")}");
        if (body.ResultVariable is not null)
        {
            code.Open();
            code.Line($"{type} {body.ResultVariable} = default!;");
        }

        if (body.IsBlock) code.UserCode(span.Start - 1, $"{{{body.Text}}}");
        else code.UserCode(span.Start, body.Text);
        code.ResumeOwnLines();
        if (body.ResultVariable is not null)
        {
            code.Line($"return {body.ResultVariable};");
            code.Close();
        }

        return $"parser.{name}({arguments})";
    }
}
