using Corridor.Core.Fronts;
using Corridor.Core.Fronts.Rasters;
using Corridor.Core.Networks;
using Corridor.Gis;

namespace Corridor.Server;

/// <summary>
/// Loads GDAL and compiles the solvers for this processor while the server starts, not on its first call.
/// </summary>
internal static class WarmUp
{
    private const int Size = 12;

    public static void Begin() => _ = Task.Run(() =>
    {
        _ = GdalLibrary.Description;
        var network = new RasterNetwork([Pattern(7), Pattern(11)]);
        RasterFronts.Find(network, new Cell(0, 0), new Cell(Size - 1, Size - 1), new FrontOptions { Threads = 1 });
    });

    private static CostGrid Pattern(int period)
    {
        var grid = new CostGrid(Size, Size, isCompact: true);
        for (var row = 0; row < Size; row++)
        {
            grid.SetRow(row, [.. Enumerable.Range(row * Size, Size).Select(cell => 1.0 + (cell * cell % period))]);
        }

        return grid;
    }
}
