using Corridor.Gis.Coordinates;
using Corridor.Gis.Rasters;

namespace Corridor.Cli.Plots;

/// <summary>
/// Cost rasters reduced to one picture: 0 where all are cheapest, 1 where all are dearest, NaN on barriers.
/// </summary>
internal static class Backdrop
{
    private const int MaxPixels = 1000;

    public static double[,] Of(V1.Terrain local, GridFrame frame) =>
        Of([.. local.Costs.Select(cost => Open(cost, frame))]);

    public static double[,] Of(List<double[,]> layers)
    {
        var shade = new double[layers[0].GetLength(0), layers[0].GetLength(1)];
        foreach (var layer in layers)
        {
            // Percentiles, so that a few extreme cells do not wash out the rest.
            var values = layer.Cast<double>().Where(double.IsFinite).Order().DefaultIfEmpty().ToList();
            var (low, high) = (values[values.Count / 50], values[values.Count * 49 / 50]);
            for (var row = 0; row < shade.GetLength(0); row++)
            {
                for (var column = 0; column < shade.GetLength(1); column++)
                {
                    var share = (layer[row, column] - low) / (high > low ? high - low : 1);
                    shade[row, column] += double.IsFinite(share) ? Math.Clamp(share, 0, 1) / layers.Count : double.NaN;
                }
            }
        }

        return shade;
    }

    public static double[,] Sample(Raster raster)
    {
        var (rows, columns) = (raster.Frame.Rows, raster.Frame.Columns);
        var sample = new double[Math.Min(rows, MaxPixels), Math.Min(columns, MaxPixels)];
        var values = new double[columns];
        for (var row = 0; row < sample.GetLength(0); row++)
        {
            raster.ReadRow((int)((row + 0.5) * rows / sample.GetLength(0)), values);
            for (var column = 0; column < sample.GetLength(1); column++)
            {
                sample[row, column] = values[(int)((column + 0.5) * columns / sample.GetLength(1))];
            }
        }

        return sample;
    }

    /// <summary>On the grid that was searched.</summary>
    private static double[,] Open(V1.Raster source, GridFrame frame)
    {
        using var raster = RasterFile.Open(
            source.Path, Path.GetFileName(source.Path), FileTrust.Own, Math.Max(1, source.Band));
        raster.Nodata = [.. source.Nodata.Select(range => new ValueRange(range.Min, range.Max))];
        return Sample(new AlignedRaster(raster, frame));
    }
}
