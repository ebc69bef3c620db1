using Corridor.Core;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Native;

namespace Corridor.Gis.Rasters;

/// <summary>One band of a file that GDAL reads. One thread may use it at a time.</summary>
public sealed class RasterFile : Raster
{
    private readonly Dataset _dataset;
    private readonly nint _band;
    private readonly double _nodata;
    private byte[]? _mask;
    private PlainTextCopy? _copy;

    private RasterFile(string name, Dataset dataset, int band)
        : base(name, FrameOf(dataset))
    {
        _dataset = dataset;
        _band = Gdal.GDALGetRasterBand(dataset, band);
        IsSinglePrecision = Gdal.GDALGetRasterDataType(_band) == Gdal.TypeFloat32;
        Scaling = (Gdal.GDALGetRasterScale(_band, out _), Gdal.GDALGetRasterOffset(_band, out _));
        var nodata = Gdal.GDALGetRasterNoDataValue(_band, out var hasNodata);
        _nodata = hasNodata == 0 ? double.NaN : IsSinglePrecision ? (float)nodata : nodata;

        // Floats need GDAL's mask even for plain nodata: it knows the ways in which writers round -3.4e38.
        var flags = Gdal.GDALGetMaskFlags(_band);
        var needsMask = flags == Gdal.MaskFromNodata ? IsSinglePrecision : flags != Gdal.MaskAllValid;
        _mask = needsMask ? [] : null;
    }

    /// <summary>
    /// Whether the file is a GeoTIFF that needs no file beside it, so that it can be uploaded as it is.
    /// </summary>
    public bool IsLoneGeoTiff
    {
        get
        {
            var files = Gdal.GDALGetFileList(_dataset);
            var count = Gdal.CSLCount(files);
            Gdal.CSLDestroy(files);
            return count == 1 && Gdal.Text(Gdal.GDALGetDriverShortName(Gdal.GDALGetDatasetDriver(_dataset))) == "GTiff";
        }
    }

    protected override (double Scale, double Offset) Scaling { get; }

    protected override bool IsSinglePrecision { get; }

    /// <param name="band">Counted from 1.</param>
    public static RasterFile Open(string path, string name, FileTrust trust, int band = 1)
    {
        if (!Path.Exists(path))
        {
            throw new CorridorException(Reason.FileNotFound, $"The raster {path} does not exist. Check its path.");
        }

        var copy = PlainTextCopy.IfNeeded(path, withPrj: trust != FileTrust.Upload);
        var dataset = OpenDataset(copy?.Path ?? Path.GetFullPath(path), trust);
        if (dataset.IsInvalid)
        {
            copy?.Dispose();
            throw Unreadable(name, GdalErrors.Take()?.Replace(path, name, StringComparison.Ordinal));
        }

        var bands = Gdal.GDALGetRasterCount(dataset);
        if (band < 1 || band > bands)
        {
            dataset.Dispose();
            copy?.Dispose();
            throw new CorridorException(
                Reason.InvalidArgument,
                $"{name} has no band {band}. It has {bands}, counted from 1: choose among them.");
        }

        return new RasterFile(name, dataset, band) { _copy = copy };
    }

    /// <summary>Writes all bands, with what the files beside this one add, as one GeoTIFF.</summary>
    public void CopyToGeoTiff(string path)
    {
        GdalErrors.Take();
        Gdal.CPLSetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES");
        using (var copy = Gdal.GDALCreateCopy(
            Gdal.GDALGetDriverByName("GTiff"), path, _dataset, strict: 0, GeoTiff.CreationOptions, 0, 0))
        {
            if (copy.IsInvalid)
            {
                throw Unreadable(Name, GdalErrors.Take());
            }
        }
    }

    protected override unsafe void ReadStored(int row, int firstColumn, Span<double> values)
    {
        GdalErrors.Take();
        _mask = _mask?.Length < values.Length ? new byte[values.Length] : _mask;
        fixed (double* buffer = values)
        fixed (byte* mask = _mask)
        {
            Read(_band, row, firstColumn, values.Length, buffer, Gdal.TypeFloat64);
            if (mask is not null)
            {
                Read(Gdal.GDALGetMaskBand(_band), row, firstColumn, values.Length, mask, Gdal.TypeByte);
            }
        }

        for (var column = 0; column < values.Length; column++)
        {
            if (values[column] == _nodata || _mask?[column] == 0)
            {
                values[column] = double.NaN;
            }
        }
    }

    protected override void Close()
    {
        _dataset.Dispose();
        _copy?.Dispose();
    }

    private static Dataset OpenDataset(string path, FileTrust trust)
    {
        GdalLibrary.Require();
        GdalErrors.Take();

        // Text grids would otherwise be read in single precision, which moves a front by 1e-8.
        Gdal.CPLSetThreadLocalConfigOption("AAIGRID_DATATYPE", "Float64");
        Gdal.CPLSetThreadLocalConfigOption("GRASSASCIIGRID_DATATYPE", "Float64");
        string?[]? siblings = trust == FileTrust.Upload ? [Path.GetFileName(path), null] : null;
        return Gdal.GDALOpenEx(path, Gdal.OpenRaster | Gdal.OpenVerbose, RasterFormats.Drivers(trust), null, siblings);
    }

    private static GridFrame FrameOf(Dataset dataset)
    {
        var rows = Gdal.GDALGetRasterYSize(dataset);
        var numbers = new double[6];
        var transform = Gdal.GDALGetGeoTransform(dataset, numbers) == 0
            ? GeoTransform.From(numbers)
            : GeoTransform.Unit(rows);
        var crs = Crs.Of(Gdal.GDALGetSpatialRef(dataset));
        return new GridFrame(rows, Gdal.GDALGetRasterXSize(dataset), transform, crs);
    }

    private static CorridorException Unreadable(string name, string? cause) => new(
        Reason.FileUnreadable,
        $"{name} cannot be read as a raster ({cause ?? "GDAL gives no reason"}). "
        + "Check that the file is whole, or export it again as a GeoTIFF.");

    private unsafe void Read(nint band, int row, int column, int count, void* buffer, int type)
    {
        if (Gdal.GDALRasterIO(band, Gdal.Read, column, row, count, 1, buffer, count, 1, type, 0, 0) != 0)
        {
            throw Unreadable(Name, GdalErrors.Take());
        }
    }
}
