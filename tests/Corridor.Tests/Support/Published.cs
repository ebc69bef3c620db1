using System.Collections.Concurrent;
using System.Globalization;
using Corridor.Core.Fronts;
using Corridor.Core.Networks;
using Corridor.Gis.Rasters;

namespace Corridor.Tests.Support;

/// <summary>The public test data. A test that asks for it is skipped if it is not there.</summary>
internal static class Published
{
    private static readonly ConcurrentDictionary<string, double[,]> Rasters = new();

    public static string Path(string relative)
    {
        var folder = Environment.GetEnvironmentVariable("CORRIDOR_TEST_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "Set CORRIDOR_TEST_DATA: see docs/testing.md.");
        return System.IO.Path.Combine(folder, relative);
    }

    /// <summary>One of the first paper's four queries on its land cover and slope.</summary>
    public static TestMap Eispc(int query, int neighbors)
    {
        (Cell Origin, Cell Destination)[] ends =
        [
            (new(999, 0), new(0, 999)), (new(0, 0), new(999, 999)),
            (new(699, 300), new(300, 699)), (new(599, 400), new(400, 599)),
        ];
        double[][,] costs = [Raster("eispc/landcoverVal.txt"), Raster("eispc/slopeVal.txt")];
        return new TestMap(costs, ends[query - 1].Origin, ends[query - 1].Destination)
        {
            Neighborhood = (Neighborhood)neighbors,
        };
    }

    /// <summary>The third paper's 20 x 20 or 80 x 80 raster, from the bottom left to the top right.</summary>
    public static TestMap Square(int side) =>
        new([Raster($"maryland/HC{side}{side}.asc")], new Cell(side - 1, 0), new Cell(0, side - 1));

    public static double[,] Raster(string relative) => Rasters.GetOrAdd(Path($"data/{relative}"), path =>
    {
        using var raster = RasterFile.Open(path, relative, FileTrust.Own);
        var values = new double[raster.Frame.Columns];
        return TestMap.Fill(raster.Frame.Rows, raster.Frame.Columns, (row, column) =>
        {
            if (column == 0)
            {
                raster.ReadRow(row, values);
            }

            return values[column];
        });
    });

    /// <summary>The rows of a CSV file of numbers, without its header.</summary>
    public static List<double[]> Table(string relative) =>
        [.. File.ReadLines(Path(relative)).Skip(1).Select(line => Numbers(line, ','))];

    public static double[] Numbers(string line, char separator = ' ') =>
    [
        .. line.Split(separator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
    ];

    public static List<CostPair> Front(string name) =>
        [.. Table($"expected/{name}.csv").Select(row => new CostPair(row[0], row[1])).OrderBy(costs => costs.First)];
}
