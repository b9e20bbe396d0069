using System.Text;

namespace Benchmarks.Inputs;

/// <summary>
/// Indented JSON, nested up to five deep, with strings for half its scalars. No part is repeated, since that would
/// train the processor's branch predictor.
/// </summary>
internal sealed class JsonText(int seed)
{
    private static readonly string[] Escapes = [@"\n", @"\""", @"\\", @"\u00e9"];
    private static readonly string[] Words = ["true", "false", "null"];

    private readonly StringBuilder _text = new("[");
    private readonly Random _random = new(seed);

    public static string Generate(int bytes, int seed = 1)
    {
        var json = new JsonText(seed);
        while (json._text.Length < bytes)
        {
            json.StartItem(isFirst: json._text.Length == 1, depth: 1);
            json.Container(isObject: true, depth: 1);
        }

        return json._text.Append("\n]\n").ToString();
    }

    private void Container(bool isObject, int depth)
    {
        _text.Append(isObject ? '{' : '[');
        for (int i = 0, count = _random.Next(1, 9); i < count; i++)
        {
            StartItem(i == 0, depth + 1);
            if (isObject) Quoted(_random.Next(3, 13), isProse: false).Append(": ");
            if (depth < 5 && _random.Next(5) == 0) Container(isObject: _random.Next(3) > 0, depth + 1);
            else Scalar();
        }

        _text.Append('\n').Append(' ', 2 * depth).Append(isObject ? '}' : ']');
    }

    private void StartItem(bool isFirst, int depth) => _text.Append(isFirst ? "\n" : ",\n").Append(' ', 2 * depth);

    private void Scalar() => _ = _random.Next(10) switch
    {
        < 5 => Quoted(_random.Next(2, 41), isProse: true),
        < 7 => _text.Append(_random.Next(-1000, 1_000_000)),
        < 8 => Fraction(),
        _ => _text.Append(Words[_random.Next(Words.Length)]),
    };

    private StringBuilder Fraction()
    {
        _text.Append(_random.Next(1000)).Append('.').Append(_random.Next(10_000));
        return _text.Append(_random.Next(8) == 0 ? "e-3" : "");
    }

    private StringBuilder Quoted(int length, bool isProse)
    {
        _text.Append('"');
        for (int i = 0; i < length; i++)
        {
            if (isProse && _random.Next(400) == 0) _text.Append(Escapes[_random.Next(Escapes.Length)]);
            else _text.Append(isProse && _random.Next(7) == 0 ? ' ' : (char)('a' + _random.Next(26)));
        }

        return _text.Append('"');
    }
}
