using Corridor.Core;
using Corridor.Core.Networks;

namespace Corridor.Gis.Rasters;

/// <summary>Reads a raster as costs, and refuses values that cannot be costs.</summary>
internal static class CostReader
{
    /// <summary>A sum of larger costs could overflow. They are barriers, as infinity is.</summary>
    private const double GreatestCost = 1e250;

    public static CostGrid Read(Raster raster, bool isCompact, CancellationToken cancellation)
    {
        var grid = new CostGrid(raster.Frame.Rows, raster.Frame.Columns, isCompact);
        var values = new double[grid.Columns];
        var (negatives, first) = (0L, default(Cell));
        for (var row = 0; row < grid.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            raster.ReadRow(row, values);
            for (var column = 0; column < values.Length; column++)
            {
                if (Math.Abs(values[column]) > GreatestCost)
                {
                    values[column] = CostGrid.Barrier;
                }
                else if (values[column] < 0 && negatives++ == 0)
                {
                    first = new Cell(row, column);
                }
            }

            grid.SetRow(row, values);
        }

        if (negatives == 0)
        {
            return grid;
        }

        var (value, point) = (grid[first], raster.Frame.Center(first));
        throw new CorridorException(
            Reason.NegativeCost,
            $"{raster.Name} has a negative cost in {negatives:N0} {(negatives == 1 ? "cell" : "cells")}, such as "
            + $"{value} at ({point.X:G12}, {point.Y:G12}), row {first.Row}, column {first.Column}. Costs must be zero "
            + $"or more. If it means a barrier, declare it as nodata: --nodata {value} on the command line, or "
            + "\"Additional no data value\" in the layer's Transparency properties in QGIS.");
    }
}
