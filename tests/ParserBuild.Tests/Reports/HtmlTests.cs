using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Reports;
using ParserBuild.Tests.Support;
using PuppeteerSharp;

namespace ParserBuild.Tests.Reports;

public sealed class HtmlTests(ReportBrowser browser) : IClassFixture<ReportBrowser>, IDisposable
{
    private const string Sum = "%token N\n%%\ne : e '+' e | N ;\n";
    private const string Dangling = "%token IF ELSE X\n%%\ns : IF s | IF s ELSE s | X ;\n";

    private IPage Page => browser.Page;

    public void Dispose() => Assert.Empty(browser.Faults);

    [TheoryWith(Needs.Chromium)]
    [Trait("Speed", "Slow")]
    [InlineData("", "1 unapproved conflict", "Not approved. To let it stand")]
    [InlineData("%expect 1\n", "1 approved conflict", "Approved by %expect 1.")]
    [InlineData("%expect 2\n", "1 unapproved conflict", "Not approved: %expect 2 does not hold.")]
    public async Task Opens_on_the_conflicts_with_both_trees(string expect, string heading, string approval)
    {
        await browser.Open(expect + Sum);

        Assert.Equal(heading, await browser.Text("h1"));
        Assert.Equal("e '+' e • '+' e", await browser.Text(".example .sentence"));
        Assert.Contains(approval, await browser.Text(".facts"));
        Assert.Equal("%left '+'", await browser.Text(".edit pre"));
        Assert.Equal(new[] { "e", "e", "e '+' e • '+' e" }, await Levels(".wins"));
        Assert.Equal(new[] { "e", "e", "e '+' e • '+' e" }, await Levels(".loses"));
        Assert.True(await Page.EvaluateExpressionAsync<bool>(
            "(([shift, reduce]) => shift.getBBox().x > reduce.getBBox().x)(document.querySelectorAll('.box.decisive'))"),
            "The shift nests to the right.");

        Task<string[]> Levels(string choice) => Page.EvaluateFunctionAsync<string[]>("""
            choice => Object.values(Object.groupBy(document.querySelectorAll(`${choice} .tree text`), text => text.getAttribute('y')))
              .map(level => level.sort((a, b) => a.getAttribute('x') - b.getAttribute('x')).map(text => text.textContent).join(' '))
            """, choice);
    }

    [TheoryWith(Needs.Chromium)]
    [Trait("Speed", "Slow")]
    [InlineData("lalr", Dangling, "Shift/reduce conflict on ELSE")]
    [InlineData("lr1", "%%\ns : a 'x' 'y' | b 'x' 'z' | c 'x' ;\na : ;\nb : ;\nc : ;\n", "Reduce/reduce conflict on 'x'")]
    [InlineData("ll1", Dangling, "FIRST/FOLLOW conflict on ELSE")]
    [InlineData("nslr", "%scannerless\n%exclude w : k\n%%\ns : w | k | s '+' s ;\nk : \"ab\" ;\nw : /[ab]/ | w /[ab]/ ;\n",
        "Shift/reduce conflict on '+'")]
    public async Task Every_link_leads_somewhere(string algorithm, string grammar, string conflict)
    {
        Compilation compilation = await browser.Open(grammar, algorithm: AlgorithmNames.Parse(algorithm));
        Assert.Contains(conflict, await browser.Texts(".conflict h2"));

        string[] views = await Page.EvaluateExpressionAsync<string[]>("""
            (() => {
              const addresses = new Set(['#conflicts']);
              const views = [];
              for (const address of addresses) {
                history.replaceState(null, '', address);
                dispatchEvent(new Event('hashchange'));
                views.push(`${address} ${view.textContent} ${view.innerHTML}`);
                for (const link of document.querySelectorAll('a')) addresses.add(link.getAttribute('href'));
              }
              return views;
            })()
            """);

        Assert.All(views, view => Assert.DoesNotMatch(@"Not in this report|(?<!(\$|%24))undefined|NaN|\[object", view));
        string prefix = algorithm == "ll1" ? "#row/" : "#state/";
        Assert.Equal(compilation.States, views.Count(view => view.StartsWith(prefix, StringComparison.Ordinal)));
    }

    [FactWith(Needs.Chromium)]
    public async Task Links_lead_along_transitions_and_back_and_history_follows()
    {
        await browser.Open(Sum, "#state/4");
        Assert.Equal(new[] { "N1", "e5" }, await browser.Texts(".move"));
        Assert.Equal(new[] { "2", "5" }, await browser.Texts(".predecessors a"));

        await browser.Click(".move[href='#state/5']");
        Assert.Equal(new[] { "e: e • '+' e", "e: e '+' e •" }, await browser.Texts(".card:first-of-type > .line .rule"));
        await browser.Back();
        Assert.Equal(("State 4", "e5"), (await browser.Text("h1"), await browser.Text(":focus")));

        await browser.Go("#rules");
        await browser.Click(".railroad .nonterminal");
        Assert.Equal(new[] { "N", "$end '+'" }, await browser.Texts(".facts .list"));
        foreach (string address in new[] { "#state/6", "#state/length", "#symbol/%", "#rules/2", "#table", "#constructor" })
        {
            await browser.Go(address);
            Assert.Equal("Not in this report", await browser.Text("h1"));
        }
    }

    [FactWith(Needs.Chromium)]
    public async Task Search_works_by_keyboard_alone()
    {
        await browser.Open(Dangling);

        await Page.Keyboard.TypeAsync("/els");
        await browser.Navigate(() => Page.Keyboard.PressAsync("Enter"));
        Assert.Equal("ELSE", await browser.Text("h1"));
        await Page.Keyboard.PressAsync("Tab");
        const string OutlineOfFocus = "getComputedStyle(document.querySelector('main a:focus')).outlineStyle";
        Assert.Equal("solid", await Page.EvaluateExpressionAsync<string>(OutlineOfFocus));

        await browser.Back();
        Assert.Equal("Search for els", await browser.Text("h1"));
        await browser.Back();
        Assert.Equal("1 unapproved conflict", await browser.Text("h1"));

        await Page.Keyboard.TypeAsync("/3");
        await browser.Navigate(() => Page.Keyboard.PressAsync("Enter"));
        Assert.Equal("State 3", await browser.Text("h1"));
    }

    [FactWith(Needs.Chromium)]
    public async Task Text_from_the_grammar_stays_text()
    {
        await browser.Open(AwkwardNames.Grammar);
        Assert.Equal(2, (await browser.Texts("script, img")).Length);

        await browser.Go("#symbol/e");
        Assert.Equal(AwkwardNames.All.Prepend("'x'"), await browser.Texts(".railroad .terminal"));
        string[] addresses = await Page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('.railroad .terminal')].map(link => link.getAttribute('href'))");
        foreach ((string name, string address) in AwkwardNames.All.Zip(addresses.Skip(1)))
        {
            await browser.Go(address);
            Assert.Equal(name, await browser.Text("h1"));
        }
    }

    [FactWith(Needs.Chromium)]
    public async Task A_class_of_tokens_looks_unlike_a_literal_without_colour()
    {
        await browser.Open("%token NAME \"name\" /[a-z]+/\n%%\njump : \"goto\" NAME ;\n", "#rules");

        string[] looks = await Page.EvaluateExpressionAsync<string[]>("""
            [...document.querySelectorAll('.railroad .box')].map(({ children: [outline, label] }) =>
              `${label.textContent} ${getComputedStyle(label).fontStyle} ${getComputedStyle(outline).strokeDasharray}`)
            """);

        Assert.Equal(["\"goto\" normal none", "‹name› italic 4px, 3px"], looks);
    }

    [FactWith(Needs.Chromium)]
    public async Task The_policy_refuses_any_other_script()
    {
        await browser.Open(Sum);

        Assert.Equal("script-src-elem", await Page.EvaluateExpressionAsync<string>("""
            new Promise(done => {
              addEventListener('securitypolicyviolation', breach => done(breach.effectiveDirective));
              window.ran = () => done('it ran');
              document.body.append(Object.assign(document.createElement('script'), { textContent: 'ran()' }));
            })
            """));
        await browser.Open(Sum);
    }

    [FactWith(Needs.Chromium)]
    public async Task Fits_a_narrow_screen_and_follows_the_theme()
    {
        await browser.Open(Dangling.Replace("ELSE", new string('E', 80)), width: 360);
        foreach (string address in new[] { "#conflict/1", "#rules", "#sets", "#states", "#state/3", "#symbol/4" })
        {
            await browser.Go(address);
            Assert.InRange(await Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 1, 360);
        }

        await Page.EmulateMediaFeaturesAsync([new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = "dark" }]);
        Assert.InRange(await Brightness(), 0, 50);
        await Page.ClickAsync("#theme");
        Assert.InRange(await Brightness(), 200, 255);

        Task<int> Brightness() => Page.EvaluateExpressionAsync<int>(@"Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor))");
    }

    [FactWith(Needs.Chromium | Needs.ReferenceData)]
    [Trait("Speed", "Slow")]
    public async Task Postgre_sqls_page_is_small_and_holds_every_transition()
    {
        Compilation compilation = await browser.Open(File.ReadAllText(Repository.ReferenceData("corpus", "postgresql.y")));
        ParseState[] states = compilation.Table.States;
        IEnumerable<int> Targets(ParseState state) => state.Shifts.Concat(state.Gotos).Select(move => move.Target);

        Assert.InRange(compilation.ReportText(ReportFormat.Html).Length, 1, 2_000_000);
        Assert.Equal(
            string.Join(";", states.Select(state => string.Join(",", Targets(state)))),
            await Page.EvaluateExpressionAsync<string>("states.map((_, state) => successorsOf(state)).join(';')"));
        foreach (int target in new[] { 1, 700, 2500, 6450 })
        {
            await browser.Go($"#state/{target}");
            await Page.EvaluateExpressionAsync("for (let more; more = document.querySelector('.predecessors .more');) more.click()");
            Assert.Equal(
                states.Where(state => Targets(state).Contains(target)).Select(state => $"{state.Index}"),
                await browser.Texts(".predecessors a"));
        }

        // What keeps it responsive is that no view is large.
        foreach (string address in new[] { "#rules", "#sets", "#states/65", "#symbol/unreserved_keyword", "#search/e" })
        {
            await browser.Go(address);
            Assert.InRange(await Page.EvaluateExpressionAsync<int>("view.querySelectorAll('*').length"), 100, 10_000);
        }
    }
}
