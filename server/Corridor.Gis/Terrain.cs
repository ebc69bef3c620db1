using Corridor.Core;
using Corridor.Core.Networks;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Rasters;
using NetTopologySuite.Geometries;

namespace Corridor.Gis;

/// <summary>How a route may move, and what its costs are for.</summary>
public sealed record TerrainOptions(
    Neighborhood Neighborhood = Neighborhood.Sixteen, Corners Corners = Corners.Sealed, CostUnit Unit = CostUnit.Cell)
{
    /// <summary>Whether the length in meters follows the rasters as one more cost.</summary>
    public bool AddsLength { get; init; }
}

/// <summary>A raster network that knows where it lies. Every raster tool gets its network and its ends here.</summary>
public sealed class Terrain
{
    private readonly string[] _names;

    private Terrain(RasterNetwork network, GridFrame frame, string[] names) =>
        (Network, Frame, _names) = (network, frame, names);

    public RasterNetwork Network { get; }

    public GridFrame Frame { get; }

    /// <param name="bytesPerCell">The tool's memory need, which is checked before anything is allocated.</param>
    /// <param name="notify">Hears what the user should know about how the rasters were understood.</param>
    public static Terrain Load(
        IReadOnlyList<Raster> costs,
        TerrainOptions options,
        int bytesPerCell,
        Action<string> notify,
        CancellationToken cancellation = default)
    {
        var frame = SharedFrame(costs);
        RequireMemory(costs[0], bytesPerCell);
        var metric = GridLengths.Measure(frame, notify);
        List<CostGrid> grids = [.. ReadTogether(costs, options.AddsLength || costs.Count > 1, cancellation)];
        if (options.AddsLength)
        {
            grids.Add(Uniform(frame, options.Unit == CostUnit.Cell ? metric.AtCenter.Width : 1));
        }

        var network = new RasterNetwork(grids, options.Neighborhood, options.Corners, metric, options.Unit);
        return new Terrain(network, frame, [.. costs.Select(raster => raster.Name)]);
    }

    /// <summary>The open cell that holds a point.</summary>
    /// <param name="end">What messages call it: "origin" or "destination".</param>
    public Cell Locate(Coordinate point, string end)
    {
        var subject = $"The {end} ({point.X:G12}, {point.Y:G12})";
        var cell = Frame.CellAt(point) ?? throw new CorridorException(
            Reason.EndOutsideRaster,
            $"{subject} lies outside {_names[0]}, which covers {Frame.DescribeExtent()}. "
            + "Move it, or check that it is in the raster's coordinate reference system, x before y.");
        return RequireOpen(cell, subject);
    }

    /// <summary>The cell itself, if it is open.</summary>
    public Cell Locate(Cell cell, string end)
    {
        var subject = $"The {end} (row {cell.Row}, column {cell.Column})";
        return Network.Contains(cell) ? RequireOpen(cell, subject) : throw new CorridorException(
            Reason.EndOutsideRaster,
            $"{subject} lies outside {_names[0]}. Give a row from 0 to {Frame.Rows - 1} and a column from 0 to "
            + $"{Frame.Columns - 1}.");
    }

    private static GridFrame SharedFrame(IReadOnlyList<Raster> costs)
    {
        var first = costs[0];
        if (!first.Frame.Transform.IsInvertible)
        {
            throw new CorridorException(
                Reason.InvalidArgument, $"The cells of {first.Name} have no size. Correct its georeferencing.");
        }

        if (costs.FirstOrDefault(other => !first.Frame.Matches(other.Frame)) is { } misfit)
        {
            throw new CorridorException(
                Reason.GridMismatch,
                $"{Describe(misfit)} is not on the grid of {Describe(first)}. "
                + "Warp it to that grid and coordinate reference system.");
        }

        return first.Frame with { Crs = costs.Select(raster => raster.Frame.Crs).OfType<Crs>().FirstOrDefault() };

        static string Describe(Raster raster) =>
            $"{raster.Name} ({raster.Frame.Rows} x {raster.Frame.Columns} cells, {raster.Frame.DescribeExtent()})";
    }

    private static void RequireMemory(Raster raster, int bytesPerCell)
    {
        var cells = CostGrid.PaddedCells(raster.Frame.Rows, raster.Frame.Columns);
        var needed = (double)cells * bytesPerCell;
        var available = Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, (long)Array.MaxLength * bytesPerCell);
        if (needed > available)
        {
            throw new CorridorException(
                Reason.TooLarge,
                $"{raster.Name} has {raster.Frame.Rows:N0} x {raster.Frame.Columns:N0} cells, which need about "
                + $"{needed / 1e9:N1} GB of memory, and {available / 1e9:N1} GB can be used. Crop it or coarsen it.");
        }
    }

    private static CostGrid Uniform(GridFrame frame, double cost)
    {
        var grid = new CostGrid(frame.Rows, frame.Columns, isCompact: true);
        double[] values = [.. Enumerable.Repeat(cost, frame.Columns)];
        for (var row = 0; row < frame.Rows; row++)
        {
            grid.SetRow(row, values);
        }

        return grid;
    }

    private static CostGrid[] ReadTogether(IReadOnlyList<Raster> costs, bool isCompact, CancellationToken cancellation)
    {
        var reads = costs.Select(raster => Task.Run(() => CostReader.Read(raster, isCompact, cancellation))).ToList();

        // Waits for every read before it throws, so that no file is closed while it is being read.
        return Task.WhenAll(reads).GetAwaiter().GetResult();
    }

    private Cell RequireOpen(Cell cell, string subject)
    {
        var barrier = Network.Costs.Select(grid => grid[cell]).ToList().FindIndex(double.IsNaN);
        return barrier < 0 ? cell : throw new CorridorException(
            Reason.EndOnBarrier,
            $"{subject} lies on a barrier: {_names[barrier]} has nodata there. Move it to a cell that has a cost.");
    }
}
