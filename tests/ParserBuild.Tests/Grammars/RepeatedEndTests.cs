using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Grammars;

public sealed class RepeatedEndTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("s : 'a' EOF* 'b' ;")]
    [InlineData("s : 'a' (';' | EOF)+ ;")]
    [InlineData("s : '(' t ')' ; t : 'a' | t EOF ;")]
    [InlineData("s : 'a' | EOF s ;")]
    [InlineData("s : 'a' | EOF s 'b' ;")]
    [InlineData("s : '(' t ')' ; t : 'a' | u stop ; u : t ; stop : ';' | ';'? EOF ;")]
    [InlineData("s : '(' line* ')' ; line : 'a'* (';' | EOF) ;")]
    [InlineData("s : '(' separated_list(EOF, 'a'?) ')' ;")]
    [InlineData("s : '(' stop* ')' | '[' stop+ ']' ; stop : ';' | EOF { Count++; } ;")]
    [InlineData("s : '(' stop* ')' ; stop : ';' | EOF { if (IsStrict) YYABORT; } ;")]
    public void A_recursion_that_needs_only_the_end_gets_one_warning(string rules)
    {
        Assert.Single(Warnings($"%%\n{rules}"));
        Assert.Single(Warnings($"%scannerless\n%%\n{rules}"));
    }

    [Theory]
    [InlineData("s : 'a'* EOF ;")]
    [InlineData("s : line* ; line : 'a' (';' | EOF) ;")]
    [InlineData("s : line | line s ; line : 'a'+ stop ; stop : ';' | EOF ;")]
    [InlineData("s : 'a' | '(' s (')' | EOF) ;")]
    [InlineData("s : 'a' EOF EOF ;")]
    [InlineData("s : '(' line* ')' ; line : 'a' | EOF { YYABORT; } ;")]
    [InlineData("s : '(' t ')' ; t : 'a' | t EOF { throw new Unclosed(); } ;")]
    public void A_sound_use_gets_none(string rules) => Assert.Empty(Warnings($"%%\n{rules}"));

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_grammars_are_warned_of_if_a_derivation_repeats_on_the_end_alone()
    {
        int[] counts = [0, 0];
        foreach (int seed in Seeds.Take(600))
        {
            string text = RandomGrammar.CreateWithEnd(seed).ToText();
            Grammar grammar = Pipeline.Run(text).Grammar;
            bool repeats = grammar.Nonterminals.Any(symbol => RepeatsOnTheEnd(grammar, symbol));
            Assert.True(repeats == Warnings(text).Any(), text);
            counts[repeats ? 1 : 0]++;
        }

        output.WriteLine($"{counts[0]} sound, {counts[1]} repeating");
        Assert.All(counts, count => Assert.InRange(count, 25, int.MaxValue));
    }

    private static IEnumerable<Diagnostic> Warnings(string text) =>
        Pipeline.Run(text).Diagnostics.Where(found => found.Code == Codes.EndRepeated);

    /// <summary>
    /// Finds every way in which the symbol derives x, a symbol and y, where x is some ends and y is known by its
    /// <see cref="Text"/>.
    /// </summary>
    private static bool RepeatsOnTheEnd(Grammar grammar, Symbol root)
    {
        Dictionary<Symbol, HashSet<Text>> texts = grammar.Symbols.ToDictionary(symbol => symbol, _ => new HashSet<Text>());
        foreach (Symbol terminal in grammar.Terminals) texts[terminal].Add(terminal == grammar.End ? Text.Ends : Text.Tokens);
        foreach (Rule rule in Enumerable.Repeat(grammar.Rules, 3 * grammar.Symbols.Length).SelectMany(rules => rules))
        {
            texts[rule.Left].UnionWith(Extend(Text.Empty, rule.Right));
        }

        HashSet<(Text Before, Symbol Middle, Text After)> forms = [(Text.Empty, root, Text.Empty)];
        for (int known = 0; known < (known = forms.Count);)
        {
            forms.UnionWith([
                .. from form in forms
                   from rule in grammar.RulesOf(form.Middle)
                   from part in rule.Right.Index()
                   from before in Extend(form.Before, rule.Right[..part.Index])
                   from after in Extend(form.After, rule.Right[(part.Index + 1)..])
                   select (before, part.Item, after)]);
        }

        return forms.Any(form => form.Middle == root && (form.Before == Text.Ends || (form.Before, form.After) == (Text.Empty, Text.Ends)));

        HashSet<Text> Extend(Text start, Symbol[] symbols) => symbols.Aggregate(
            new HashSet<Text> { start },
            (heads, symbol) => [.. from head in heads from tail in texts[symbol] select head > tail ? head : tail]);
    }

    /// <summary>Two texts together are of the later kind.</summary>
    private enum Text
    {
        Empty,
        Ends,
        Tokens,
    }
}
