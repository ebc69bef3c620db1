using Corridor.Gis.Native;
using Corridor.Gis.Results;

namespace Corridor.Gis.Rasters;

public static class GeoTiff
{
    internal static readonly string?[] CreationOptions = ["COMPRESS=DEFLATE", "ZLEVEL=1", "BIGTIFF=IF_SAFER", null];

    /// <summary>Writes a raster in double precision with NaN as nodata. The file appears whole or not at all.</summary>
    public static void Write(Raster raster, string path) => OutputFile.Replace(path, temporary =>
    {
        GdalLibrary.Require();
        GdalErrors.Take();
        var frame = raster.Frame;
        var driver = Gdal.GDALGetDriverByName("GTiff");
        using (var dataset = Gdal.GDALCreate(
            driver, temporary, frame.Columns, frame.Rows, 1, Gdal.TypeFloat64, CreationOptions))
        {
            OutputFile.Check(!dataset.IsInvalid);
            OutputFile.Check(Gdal.GDALSetGeoTransform(dataset, frame.Transform.ToArray()) == 0);
            OutputFile.Check(frame.Crs is null || Gdal.GDALSetProjection(dataset, frame.Crs.Wkt) == 0);
            WriteBand(raster, Gdal.GDALGetRasterBand(dataset, 1));
        }

        OutputFile.CheckClosed();
    });

    private static unsafe void WriteBand(Raster raster, nint band)
    {
        OutputFile.Check(Gdal.GDALSetRasterNoDataValue(band, double.NaN) == 0);
        var values = new double[raster.Frame.Columns];
        for (var row = 0; row < raster.Frame.Rows; row++)
        {
            raster.ReadRow(row, values);
            fixed (double* buffer = values)
            {
                OutputFile.Check(0 == Gdal.GDALRasterIO(
                    band, Gdal.Write, 0, row, values.Length, 1, buffer, values.Length, 1, Gdal.TypeFloat64, 0, 0));
            }
        }
    }
}
