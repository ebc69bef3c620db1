using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Corridor.Gis.Coordinates;
using Corridor.V1;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1;
using static Corridor.Tests.Support.Messages;

namespace Corridor.Tests.Server;

public sealed class RouteServiceTests
{
    [Fact]
    public async Task A_path_comes_after_its_grid_and_before_its_summary()
    {
        await using var server = await TestServer.StartAsync();
        var events =
            await server.Routes.FindPath(Path(Inline(new double[,] { { 1, 3, 5 } }), At(0, 0), At(0, 2))).AllAsync();
        events.RemoveAll(next => next.Progress is not null);
        Assert.Equal(["Grid", "Route", "Summary"], events.Select(next => $"{next.EventCase}"));
        Assert.Equal((6, 2), (events[1].Route.Cost, events[1].Route.LengthMeters));
        Assert.Equal("LINESTRING (0.5 0.5, 1.5 0.5, 2.5 0.5)", Wkb.Read(events[1].Route.GeometryWkb.Span).AsText());
    }

    [Fact]
    public async Task Points_arrive_while_the_solve_runs_and_cancelling_ends_it()
    {
        await using var server = await TestServer.StartAsync();
        using var call = server.Routes.FindFront(NoisyFront(1500));
        while (await call.ResponseStream.MoveNext() && call.ResponseStream.Current.Update is null)
        {
            Assert.Null(call.ResponseStream.Current.Summary);
        }

        Assert.Equal(1, server.RunningSolves);
        call.Dispose();
        await TestServer.WaitUntilAsync(() => server.RunningSolves == 0);
    }

    [Fact]
    public async Task JSON_gives_the_same_front_as_gRPC()
    {
        await using var server = await TestServer.StartAsync();
        var request = NoisyFront(30);
        var native = await server.Routes.FindFront(request).AllAsync();
        using var answer = await server.Http.PostAsJsonAsync("/v1/find-front", JsonNode.Parse($"{request}"));
        var lines = (await answer.Content.ReadAsStringAsync()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var transcoded = lines.Select(JsonParser.Default.Parse<FindFrontResponse>).ToList();
        Assert.Equal(native.Where(IsUpdate), transcoded.Where(IsUpdate));
        Assert.InRange(transcoded[^1].Summary.PointCount, 10, 100);

        static bool IsUpdate(FindFrontResponse next) => next.Update is not null;
    }

    [Theory]
    [InlineData(1, 9, "END_OUTSIDE_RASTER", "destination (row 0, column 9) lies outside")]
    [InlineData(double.NaN, 1, "END_ON_BARRIER", "destination (row 0, column 1) lies on a barrier")]
    [InlineData(double.NaN, 2, "NO_ROUTE", "no route")]
    [InlineData(-2, 2, "NEGATIVE_COST", "1 cell, such as -2")]
    public async Task An_error_has_a_reason_and_the_server_carries_on(
        double middle, int to, string reason, string words)
    {
        await using var server = await TestServer.StartAsync();
        var request = Path(Inline(new[,] { { 1, middle, 1 } }), At(0, 0), At(0, to));
        var error = await server.Routes.FindPath(request).AllAsync().ErrorAsync();
        Assert.Equal(reason, error.Reason);
        Assert.Contains(words, error.Message);

        using var answer = await server.Http.PostAsJsonAsync("/v1/find-path", JsonNode.Parse($"{request}"));
        Assert.Contains(reason, await answer.Content.ReadAsStringAsync());
        Assert.NotNull((await server.Routes.FindFront(NoisyFront(3)).AllAsync())[^1].Summary);
    }

    [Fact]
    public async Task Health_and_reflection_need_no_token_and_solving_does()
    {
        await using var server = await TestServer.StartAsync(new() { Token = "secret" });
        var health = await new Health.HealthClient(server.Channel).CheckAsync(new());
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);

        using var reflection = new ServerReflection.ServerReflectionClient(server.Channel).ServerReflectionInfo();
        await reflection.RequestStream.WriteAsync(new() { ListServices = "" });
        await reflection.ResponseStream.MoveNext();
        Assert.Contains(
            reflection.ResponseStream.Current.ListServicesResponse.Service, s => s.Name == "corridor.v1.RouteService");

        Assert.Equal("UNAUTHENTICATED", (await server.Routes.FindFront(NoisyFront(3)).AllAsync().ErrorAsync()).Reason);
        Assert.NotEmpty(
            await server.Routes.FindFront(NoisyFront(3), [new("authorization", "Bearer secret")]).AllAsync());
    }
}
