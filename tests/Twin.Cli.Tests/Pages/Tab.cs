using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Twin.Cli.Tests.Pages;

/// <summary>
/// A page in a browser whose zone and language are not the run's. It notes every error, and notes and stops every
/// outside request.
/// </summary>
internal sealed class Tab(IBrowserContext context, IPage page) : IAsyncDisposable
{
    // Nothing waits this long unless it is broken, however busy the machine.
    private const float LongestWaitMs = 120_000;

    private readonly ConcurrentQueue<string> _faults = new();

    public IPage Page => page;

    public ILocator this[string selector] => page.Locator(selector);

    public static async Task<Tab> OpenAsync(IBrowser browser, string url, bool scripts)
    {
        var context = await browser.NewContextAsync(
            new()
            {
                TimezoneId = "America/Los_Angeles",
                Locale = "de-DE",
                JavaScriptEnabled = scripts,
            }
        );
        context.SetDefaultTimeout(LongestWaitMs);
        var tab = new Tab(context, await context.NewPageAsync());
        tab.Page.PageError += (_, error) => tab._faults.Enqueue(error);
        tab.Page.Dialog += (_, dialog) => tab._faults.Enqueue($"dialog: {dialog.Message}");
        tab.Page.Console += (_, message) =>
        {
            if (message.Type is "error" or "warning")
            {
                tab._faults.Enqueue(message.Text);
            }
        };

        var own = url.Split('#')[0];
        await context.RouteAsync(
            address => !address.StartsWith(own, StringComparison.Ordinal),
            route =>
            {
                tab._faults.Enqueue($"outside request: {route.Request.Url}");
                return route.AbortAsync();
            }
        );
        await tab.Page.GotoAsync(url);
        return tab;
    }

    public ILocator Field(string label) => page.GetByLabel(label, new() { Exact = true });

    public Task PressAsync(string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task ChooseAsync(string option) => page.GetByRole(AriaRole.Radio, new() { Name = option }).CheckAsync();

    public Task FollowAsync(string link) =>
        page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    /// <summary>Waits for an element that holds the text.</summary>
    public async Task SeeAsync(string selector, string text)
    {
        try
        {
            await this[selector].Filter(new() { HasText = text }).First.WaitForAsync();
        }
        catch (TimeoutException)
        {
            Assert.Fail(
                $"No {selector} says '{text}' at {page.Url}. "
                    + $"{string.Join('\n', _faults)}\n{await this["main"].InnerTextAsync()}"
            );
        }
    }

    /// <summary>Follows a link to a file, and returns where the file was saved.</summary>
    public async Task<string> DownloadAsync(string link, ScratchFolder folder)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => FollowAsync(link));
        await download.SaveAsAsync(folder[download.SuggestedFilename]);
        return folder[download.SuggestedFilename];
    }

    /// <summary>
    /// Every plot has its axis's unit and has been drawn in colour, which axes and grids are not, and a phone needs no
    /// sideways scrolling.
    /// </summary>
    public async Task AssertDrawnAsync(int leastPlots)
    {
        const string Faults = """
            () => [...document.querySelectorAll(".plot")].filter(plot => {
              const canvas = plot.querySelector("canvas");
              const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
              const coloured = pixels.some((red, at) => at % 4 === 0 && pixels[at + 3] > 99 && Math.abs(red - pixels[at + 2]) > 60);
              return !coloured || !/(\)|Homes)$/.test(plot.ariaLabel);
            }).map(plot => plot.ariaLabel)
            """;
        await this[".plot canvas"].Nth(leastPlots - 1).WaitForAsync();
        Assert.Empty(await page.EvaluateAsync<string[]>(Faults));

        await page.SetViewportSizeAsync(360, 720);
        await page.EvaluateAsync("() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
        Assert.InRange(await page.EvaluateAsync<int>("() => document.documentElement.scrollWidth"), 300, 360);
        await page.SetViewportSizeAsync(1280, 720);
    }

    /// <param name="refusals">
    /// The status of each request that the test made fail, which Chromium logs whatever the page does.
    /// </param>
    public void AssertNoFaults(params int[] refusals) =>
        Assert.Equal(
            refusals.Select(status => $"Failed to load resource: the server responded with a status of {status}"),
            _faults.Select(fault => fault.Split(" (")[0])
        );

    public ValueTask DisposeAsync() => context.DisposeAsync();
}
