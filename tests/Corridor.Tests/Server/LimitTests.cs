using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Corridor.V1;
using Grpc.Core;
using static Corridor.Tests.Support.Messages;

namespace Corridor.Tests.Server;

public sealed class LimitTests
{
    [Theory]
    [InlineData("Origin", "https://page.example")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Host", "rebound.example")]
    public async Task A_web_page_cannot_drive_the_server(string header, string value)
    {
        await using var server = await TestServer.StartAsync();
        using var request = new HttpRequestMessage(HttpMethod.Get, "/v1/info") { Headers = { { header, value } } };

        using var answer = await server.Http.SendAsync(request);

        Assert.Equal(HttpStatusCode.Forbidden, answer.StatusCode);
        Assert.Contains("BROWSER_REFUSED", await answer.Content.ReadAsStringAsync());
        Assert.Contains("version", await server.Http.GetStringAsync("/v1/info"));
    }

    [Fact]
    public async Task Calls_wait_their_turn_in_a_bounded_queue_and_see_their_place()
    {
        await using var server = await TestServer.WithAsync(new() { Threads = 1, QueueLength = 2 });
        using var running = await server.OccupyAsync();
        using var first = server.Routes.FindFront(NoisyFront(5));
        await first.UntilAsync(next => next.Progress.Stage == "Waiting: number 1 in the queue");
        using var second = server.Routes.FindFront(NoisyFront(5));
        await second.UntilAsync(next => next.Progress.Stage == "Waiting: number 2 in the queue");

        Assert.Equal("BUSY", (await server.Routes.FindFront(NoisyFront(5)).AllAsync().ErrorAsync()).Reason);
        first.Dispose();
        await second.UntilAsync(next => next.Progress.Stage == "Waiting: number 1 in the queue");
        running.Dispose();
        Assert.NotNull((await second.AllAsync())[^1].Summary);
    }

    [Fact]
    public async Task A_call_waits_for_memory_that_another_has_and_is_refused_what_there_is_not()
    {
        await using var server = await TestServer.WithAsync(new() { Threads = 3, MemoryMegabytes = 5 });
        var (reason, message) = await server.Routes.FindFront(NoisyFront(400)).AllAsync().ErrorAsync();
        Assert.Equal("TOO_LARGE", reason);
        Assert.Contains("5 MB can be used", message);

        using var running = await server.OccupyAsync();
        using var waiting = server.Routes.FindFront(NoisyFront(50));
        await waiting.UntilAsync(
            next => next.Progress.Stage.StartsWith("Waiting for memory", StringComparison.Ordinal));
        running.Dispose();
        Assert.NotNull((await waiting.AllAsync())[^1].Summary);
    }

    [Fact]
    public async Task Too_many_cells_bytes_or_results_are_refused()
    {
        await using var server = await TestServer.WithAsync(new() { Cells = 900, MessageMegabytes = 0.1, Results = 5 });

        Assert.Contains("takes 900", (await server.Routes.FindFront(NoisyFront(31)).AllAsync().ErrorAsync()).Message);
        Assert.Contains(
            "10,400,600 paths are more than the 5 results",
            (await server.Alternatives.FindNearShortest(ManyPaths()).AllAsync().ErrorAsync()).Message);
        var front = (await server.Routes.FindFront(NoisyFront(30)).AllAsync())[^1].Summary;
        Assert.Equal((5, StopReason.PointLimit), (front.PointCount, front.StopReason));

        var large = await Assert.ThrowsAsync<RpcException>(() => server.Routes.FindFront(NoisyFront(90)).AllAsync());
        Assert.Equal(StatusCode.ResourceExhausted, large.StatusCode);
        using var json = new StringContent($"{NoisyFront(90)}", null, "application/json");
        using var answer = await server.Http.PostAsync("/v1/find-front", json);
        Assert.Equal(8, (int)(await answer.Content.ReadFromJsonAsync<JsonNode>())!["code"]!);
    }

    [Fact]
    public async Task The_deadline_of_a_client_frees_its_core()
    {
        await using var server = await TestServer.StartAsync();
        using var call = server.Alternatives.FindNearShortest(ManyPaths(), deadline: DateTime.UtcNow.AddSeconds(1));

        Assert.Equal(StatusCode.DeadlineExceeded, (await Assert.ThrowsAsync<RpcException>(call.AllAsync)).StatusCode);
        await TestServer.WaitUntilAsync(() => server.RunningSolves == 0);
    }

    [Fact]
    public async Task The_deadline_of_the_server_ends_a_call_after_its_results_so_far()
    {
        await using var server = await TestServer.WithAsync(new() { CallSeconds = 3 });
        using var call = await server.OccupyAsync();
        await TestServer.WaitUntilAsync(() => server.RunningSolves == 0);

        await call.UntilAsync(next => next.Route is not null);
        Assert.Equal("DEADLINE_EXCEEDED", (await call.AllAsync().ErrorAsync()).Reason);
    }

    [Fact]
    public async Task A_client_that_stops_reading_loses_its_core()
    {
        await using var server = await TestServer.WithAsync(new() { Threads = 1, StallSeconds = 2 });
        using var stalled = await server.OccupyAsync();

        Assert.NotNull((await server.Routes.FindFront(NoisyFront(5)).AllAsync())[^1].Summary);
    }
}
