using Corridor.V1;
using Grpc.Core;
using Grpc.Net.Client;

using var channel = GrpcChannel.ForAddress(args[0]);
using var call = new RouteService.RouteServiceClient(channel).FindFront(new FindFrontRequest
{
    Terrain = new() { Costs = { Raster((y, x) => 1 + (y * x % 7)), Raster((y, x) => 1 + ((y + (3 * x)) % 5)) } },
    Origin = new() { Cell = new() { Row = 0, Column = 0 } },
    Destination = new() { Cell = new() { Row = 29, Column = 29 } },
});
var front = new StreamedFront();
await foreach (var update in call.ResponseStream.ReadAllAsync().Select(next => next.Update).OfType<FrontUpdate>())
{
    front.Apply(update);
    update.Added.ToList().ForEach(point => Console.WriteLine(string.Join(' ', point.Costs)));
}

Console.WriteLine($"{front.Points.Count} routes");

static Raster Raster(Func<int, int, double> cost)
{
    var values = Enumerable.Range(0, 900).Select(cell => cost(cell / 30, cell % 30));
    return new() { Inline = new() { Grid = new() { Rows = 30, Columns = 30 }, Values = { values } } };
}
