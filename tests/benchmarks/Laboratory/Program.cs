// Usage: plain|critical-path FIRST.tif SECOND.tif ROW COLUMN ROW COLUMN THREADS
using System.Diagnostics;
using System.Globalization;
using Corridor.Core.Fronts;
using Corridor.Core.Networks;
using Corridor.Gis.Rasters;
using Laboratory;

var numbers = Array.ConvertAll(args[3..], text => int.Parse(text, CultureInfo.InvariantCulture));
var (origin, destination, threads) = (new Cell(numbers[0], numbers[1]), new Cell(numbers[2], numbers[3]), numbers[4]);
var network = new RasterNetwork([Read(args[1]), Read(args[2])]);
if (args[0] == "plain")
{
    var (problem, clock) = (new WholeSearches(network, origin, destination), Stopwatch.StartNew());
    var front = Nise.Solve(problem, new FrontOptions { Threads = threads });
    Console.WriteLine($"{front.Points.Count} routes, BUSS area {front.BussArea:F3}");
    Console.WriteLine($"solve_seconds={clock.Elapsed.TotalSeconds:F3} settled={problem.Settled}");
}
else
{
    CriticalPath.Print(network, origin, destination, threads);
}

static CostGrid Read(string path)
{
    using var raster = RasterFile.Open(path, path, FileTrust.Own);
    var grid = new CostGrid(raster.Frame.Rows, raster.Frame.Columns, isCompact: true);
    var values = new double[grid.Columns];
    for (var row = 0; row < grid.Rows; row++)
    {
        raster.ReadRow(row, values);
        grid.SetRow(row, values);
    }

    return grid;
}
