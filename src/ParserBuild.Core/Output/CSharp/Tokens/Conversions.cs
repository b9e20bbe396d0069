using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>
/// Writes the code that gives the built-in lexer's tokens their values. It runs when a token is shifted, not when it is
/// read.
/// </summary>
internal sealed class Conversions(CodeWriter code, ParserPlan plan, LexerPlan lexer)
{
    private const string Text = "text.Slice(start, end - start)";

    private readonly ValueLayout _values = plan.Values;

    private readonly HashSet<Symbol?> _unspelled = [.. lexer.Lexicon.Unspelled.Select(effect => effect.Token)];

    // The call of the method that was written for each conversion.
    private readonly Dictionary<Conversion, string> _calls = [];

    public void WriteMethods()
    {
        HashSet<string> taken = [];
        TokenEffect?[] effects = lexer.Table.Effects;
        foreach (TokenEffect? effect in effects.Concat(effects.Select(effect => effect?.AsFallback)).Concat(lexer.Lexicon.Unspelled))
        {
            if (effect is not { Token: { } token, Conversion: { } conversion } || _calls.ContainsKey(conversion)) continue;
            string name = Claim("YYValueOf" + ToIdentifier(token.Identifier ?? Number(token.Index)), taken);
            _calls[conversion] = WriteMethod(name, token, conversion);
        }
    }

    /// <summary>Writes the switch in <c>Shift</c> that puts the value of the token last read into <c>slot</c>.</summary>
    public void WriteSwitch()
    {
        List<Symbol> tokens = [.. plan.Grammar.Terminals.Where(HasValue)];
        if (tokens.Count == 0) return;

        // Keywords that keep their text can be hundreds, and share a case.
        code.Open("switch (terminal)");
        foreach (IGrouping<object, Symbol> alike in tokens.GroupBy(CaseOf))
        {
            Symbol token = alike.First();
            List<IGrouping<Conversion?, int>> groups = lexer.EffectsByConversion(token);
            foreach (IGrouping<Conversion?, int> effects in groups.Skip(1))
            {
                string numbers = string.Join(" or ", effects.Select(Number));
                code.Line($"case {Number(token.Index)} when effect is {numbers}: // {OnOneLine(token.Name)}");
                WriteCase(token, effects.Key);
            }

            foreach (Symbol each in alike) code.Line($"case {Number(each.Index)}: // {OnOneLine(each.Name)}");
            WriteCase(token, groups[0].Key);
        }

        code.Close();
    }

    /// <summary>Writes the method through which a filter sees the value of a token.</summary>
    public void WriteValueIn()
    {
        const string Head = "public object? ValueIn(YYSlot slot, int terminal)";
        List<IGrouping<string, Symbol>> paths = [.. plan.Grammar.Terminals.Where(HasValue).GroupBy(token => _values.ValueOf(token)!.Path)];
        if (paths.Count == 0)
        {
            code.Line($"{Head} => null;");
            return;
        }

        code.Gap();
        code.Open(Head);
        code.Open("switch (terminal)");
        foreach (IGrouping<string, Symbol> tokens in paths)
        {
            foreach (Symbol token in tokens) code.Line($"case {Number(token.Index)}: // {OnOneLine(token.Name)}");
            code.Line($"    return slot.{tokens.Key};");
        }

        code.Close();
        code.Line("return null;");
        code.Close();
    }

    private bool HasValue(Symbol token) =>
        lexer.EffectsByConversion(token).Exists(effects => ValueOf(token, effects.Key) is not null);

    /// <summary>
    /// A key that is equal for the tokens that can share a case. Those have no conversion, and put the same value into
    /// the same field.
    /// </summary>
    private object CaseOf(Symbol token)
    {
        bool hasNoConversion = lexer.EffectsByConversion(token) is [{ Key: null }];
        return hasNoConversion ? (_values.ValueOf(token), ValueOf(token, null)) : token;
    }

    /// <summary>The expression for a token's value; null for a token without one.</summary>
    private string? ValueOf(Symbol token, Conversion? conversion)
    {
        if (conversion is not null) return _calls[conversion];
        if (_values.ValueOf(token) is not { Field.Type: var type }) return null;
        if (_unspelled.Contains(token)) return ConversionBinder.HoldsText(type) ? $"{Text}.ToString()" : "default!";
        if (token.Tag is null) return ConversionBinder.HoldsText(type) && !token.IsCharacter ? $"{Text}.ToString()" : null;
        if (type != "char" || !token.IsCharacter) return $"{Text}.ToString()";

        // An inserted token is empty.
        return $"start < end ? text[start] : '\\u{Hex(token.Spelling![0])}'";
    }

    private void WriteCase(Symbol token, Conversion? conversion)
    {
        if (conversion is not null) code.Line("    parser.yyengine.BeginConversion(start, end);");

        // Only the compiler knows whether a field of a union can hold the text.
        SourceSpan? origin = conversion is null && _values.Model == ValueModel.Fields ? token.Span : null;
        if (ValueOf(token, conversion) is { } value)
        {
            code.MappedLine(origin, $"    slot.{_values.ValueOf(token)!.Path} = {value};");
        }

        if (conversion is not null) code.Line("    parser.yyengine.EndConversion();");
        code.Line("    break;");
    }

    /// <summary>Writes the method of a conversion, and returns the call of it.</summary>
    private string WriteMethod(string name, Symbol token, Conversion conversion)
    {
        SourceSpan span = conversion.Code.Span;
        var body = new ConversionCode(plan.Grammar.File, conversion);
        string type = _values.ValueOf(token)!.Field.Type;
        string parameters = $"{CharSpan} {body.TextVariable}";
        string arguments = Text;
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
