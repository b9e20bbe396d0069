using System.Collections.Concurrent;
using ParserBuild.Core;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Reports;
using ParserBuild.Tests.Support;
using PuppeteerSharp;

namespace ParserBuild.Tests.Reports;

/// <summary>One tab of the installed Chromium, which starts when a test first opens a report.</summary>
public sealed class ReportBrowser : IAsyncLifetime, IDisposable
{
    private const int HangLimit = 180_000;

    private readonly TempFolder _folder = new();
    private IBrowser _browser;
    private int _reports;

    public IPage Page { get; private set; }

    /// <summary>Since the last report was opened: exceptions, breaches of its policy, and requests for anything else.</summary>
    public ConcurrentQueue<string> Faults { get; } = [];

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_browser is not null) await _browser.DisposeAsync();
    }

    public void Dispose() => _folder.Dispose();

    public Task<string[]> Texts(string selector) =>
        Page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(element => element.textContent)", selector);

    public async Task<string> Text(string selector) => Assert.Single(await Texts(selector));

    /// <summary>Does something that changes the address, and waits until the page has answered.</summary>
    public async Task Navigate(Func<Task> act)
    {
        await Page.EvaluateExpressionAsync(
            "void (window.arrived = new Promise(done => addEventListener('hashchange', () => done(), { once: true })))");
        await act();
        await Page.EvaluateExpressionAsync("arrived");
    }

    public Task Go(string address) => Navigate(() => Page.EvaluateFunctionAsync("address => { location.hash = address; }", address));

    public Task Click(string selector) => Navigate(() => Page.ClickAsync(selector));

    public Task Back() => Navigate(() => Page.EvaluateExpressionAsync("history.back()"));

    internal async Task<Compilation> Open(string grammar, string address = "", Algorithm? algorithm = null, int width = 1200)
    {
        var options = new GeneratorOptions { Algorithm = algorithm, Explain = ExplanationScope.Listing };
        Compilation compilation = Generator.Run(new SourceFile("Test.y", grammar), options, CancellationToken.None);
        string path = _folder.Write($"{++_reports}.html", compilation.ReportText(ReportFormat.Html));
        Page ??= await Start();
        Faults.Clear();
        await Page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 700 });
        await Page.GoToAsync(new Uri(path).AbsoluteUri + address, HangLimit);
        return compilation;
    }

    private async Task<IPage> Start()
    {
        // Chromium's sandbox does not start as root, which CI often is.
        _browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Prerequisites.Chromium ?? throw new InvalidOperationException("Chromium is not on PATH."),
            Args = ["--no-sandbox", "--disable-gpu"],
            Timeout = HangLimit,
        });
        IPage page = (await _browser.PagesAsync())[0];
        page.PageError += (_, error) => Faults.Enqueue(error.Message);
        page.Console += (_, logged) => Faults.Enqueue(logged.Message.Text);
        page.Request += (_, sent) =>
        {
            if (!sent.Request.IsNavigationRequest) Faults.Enqueue(sent.Request.Url);
        };
        return page;
    }
}
