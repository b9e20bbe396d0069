using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Conflicts;

public class TableWarningsTests
{
    [Theory]
    [InlineData("%expect-rr 1 %% s: a | b; a: 'x'; b: 'x' { };", "PB3010", "'x' { }")]
    [InlineData("%left '+' %left '*' '/' %% e: e '+' e | '*' | '/';", "PB3011", "'*' '/'")]
    public void WhatHasNoEffectIsAWarningAtItsPlace(string grammar, string code, string place)
    {
        Diagnostic warning = Assert.Single(Pipeline.Run(grammar).Diagnostics);

        Assert.Equal((code, Severity.Warning), (warning.Code.Id, warning.Severity));
        Assert.StartsWith(place, grammar[warning.Span.Start..]);
    }

    [Fact]
    public void AnIdlePrecIsOnlyAMessage()
    {
        Diagnostic message = Assert.Single(Pipeline.Run("%left '+' %% e: e '+' e | 'n'\n| '(' e ')' %prec '+';").Diagnostics);

        Assert.Equal(("PB3012", Severity.Message, 2), (message.Code.Id, message.Severity, message.Start.Line));
    }

    [Theory]
    [InlineData("%left '+' '-' %right NEG %% e: e '+' e | '-' e %prec NEG | 'n';")]
    [InlineData("%token IF %nonassoc THEN %nonassoc ELSE %% s: 'x' | IF s %prec THEN | IF s ELSE s;")]
    public void UsualPrecedenceDrawsNoWarning(string grammar) => Assert.Empty(Pipeline.Run(grammar).Diagnostics);

    [Fact]
    public void StrictSlrWarnsWherePrecedenceDecidesWhatLalrNeedNot()
    {
        string text = Textbook.All["slr_precedence_trap"].Text;

        Assert.Contains("may reject valid input", Assert.Single(Pipeline.Run(text, Algorithm.Slr).Diagnostics, found => found.Code.Id == "PB3013").Message);
        Assert.DoesNotContain(Pipeline.Run(text).Diagnostics, found => found.Code.Id == "PB3013");
    }
}
