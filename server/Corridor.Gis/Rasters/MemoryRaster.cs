using Corridor.Gis.Coordinates;

namespace Corridor.Gis.Rasters;

/// <summary>Values that are already in memory, row by row. It needs no GDAL.</summary>
public sealed class MemoryRaster(string name, GridFrame frame, IReadOnlyList<double> cells) : Raster(name, frame)
{
    protected override void ReadStored(int row, int firstColumn, Span<double> values)
    {
        for (var column = 0; column < values.Length; column++)
        {
            values[column] = cells[(row * Frame.Columns) + firstColumn + column];
        }
    }
}
