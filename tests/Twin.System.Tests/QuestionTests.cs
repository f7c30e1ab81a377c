using System.Net.Http.Json;
using System.Text.Json;

namespace Twin.SystemTests;

public class QuestionTests(RunningSystem system) : SystemTest(system)
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_dashboard_keeps_an_upload_and_a_study_in_postgres_and_deletes_them_whole()
    {
        using var folder = new ScratchFolder();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new($"{Shared.Url}/dashboard/"),
        };
        var prices = folder.Series(
            "prices.csv",
            "price_eur_per_mwh",
            "2021-12-28T23:00Z",
            Enumerable.Range(0, 24 * 6).Select(hour => 20.0 * (hour % 24))
        );
        using var content = new ByteArrayContent(File.ReadAllBytes(prices));
        var upload = await JsonOfAsync(http.PostAsync("uploads?name=prices.csv&input=prices", content, Stop));
        var sha256 = upload.GetProperty("sha256").GetString();
        var draft = $$"""
            {
              "kind": "study",
              "settings": [{ "key": "homes", "value": "2", "where": "test" }],
              "files": [{ "input": "prices", "sha256": "{{sha256}}", "name": "prices.csv", "options": {} }]
            }
            """;

        var started = await JsonOfAsync(http.PostAsJsonAsync("start", JsonElement.Parse(draft), Stop));
        var question = $"questions/{started.GetProperty("questionId")}";
        while ((await JsonOfAsync(http.GetAsync(question, Stop))).GetProperty("status").GetString() == "running")
        {
            await Task.Delay(100, Stop);
        }

        var report = await JsonOfAsync(http.GetAsync($"{question}/report", Stop));
        Assert.Contains(
            report.GetProperty("answer").GetString()!,
            await Command.TextAsync("study", "--homes", "2", "--prices", prices)
        );

        await JsonOfAsync(http.DeleteAsync(question, Stop));
        await JsonOfAsync(http.DeleteAsync($"uploads/{sha256}", Stop));
        foreach (var table in (string[])["question", "answer", "upload", "upload_part"])
        {
            Assert.Equal(0L, await Shared.SqlAsync($"SELECT count(*) FROM twin.mt_doc_{table}"));
        }

        var runs = $"{started.GetProperty("questionId")}%";
        Assert.Equal(0L, await Shared.SqlAsync("SELECT count(*) FROM twin.mt_doc_run WHERE id LIKE $1", runs));
    }

    private static async Task<JsonElement> JsonOfAsync(Task<HttpResponseMessage> request)
    {
        using var response = await request;
        var body = await response.Content.ReadAsStringAsync(Stop);
        Assert.True(response.IsSuccessStatusCode, body);
        return JsonElement.Parse(body);
    }
}
