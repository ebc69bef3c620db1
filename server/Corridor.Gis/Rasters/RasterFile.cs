using System.Runtime.InteropServices;
using Corridor.Core;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Native;

namespace Corridor.Gis.Rasters;

/// <summary>One band of a file that GDAL reads. One thread may use it at a time.</summary>
public sealed class RasterFile : Raster
{
    /// <summary>GDAL decodes a whole block to read any of it.</summary>
    private const int MostCellsInABlock = 1 << 27;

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

    /// <summary>Changes whenever the file does, or one that it depends on.</summary>
    public string Version => string.Join('\n', Files().Select(VersionOf));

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

        try
        {
            RequireUsable(dataset, name, trust, band);
            return new RasterFile(name, dataset, band) { _copy = copy };
        }
        catch
        {
            dataset.Dispose();
            copy?.Dispose();
            throw;
        }
    }

    /// <summary>
    /// A raster as one GeoTIFF, so that its .prj, world file and the like travel with it. Any copy lasts until the
    /// stream is closed.
    /// </summary>
    public static FileStream OpenAsGeoTiff(string path, FileTrust trust)
    {
        using var raster = Open(path, Path.GetFileName(path), trust);
        var driver = Gdal.Text(Gdal.GDALGetDriverShortName(Gdal.GDALGetDatasetDriver(raster._dataset)));
        if (driver == "GTiff" && raster.Files().Length == 1)
        {
            return File.OpenRead(path);
        }

        var file = Path.Combine(Path.GetTempPath(), $"corridor-{Guid.NewGuid():N}.tif");
        raster.CopyToGeoTiff(file);
        File.Delete($"{file}.aux.xml");
        return new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.Read, 0, FileOptions.DeleteOnClose);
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

    private static void RequireUsable(Dataset dataset, string name, FileTrust trust, int band)
    {
        var bands = Gdal.GDALGetRasterCount(dataset);
        if (band < 1 || band > bands)
        {
            throw new CorridorException(
                Reason.InvalidArgument,
                $"{name} has no band {band}. It has {bands}, counted from 1: choose among them.");
        }

        // GDAL would open that file or address, with any driver, as soon as it looks for a mask.
        if (trust != FileTrust.Own && Gdal.GDALGetMetadataItem(dataset, "OVERVIEW_FILE", "OVERVIEWS") != 0)
        {
            throw Unreadable(name, "it names another file for its overviews");
        }

        Gdal.GDALGetBlockSize(Gdal.GDALGetRasterBand(dataset, band), out var width, out var height);
        if (trust == FileTrust.Upload && (double)width * height * bands > MostCellsInABlock)
        {
            throw new CorridorException(
                Reason.TooLarge,
                $"{name} is stored in blocks of {height:N0} x {width:N0} cells. Export it with tiles.");
        }
    }

    private static string VersionOf(string path)
    {
        var named = new FileInfo(path);
        return (named.Exists ? named.ResolveLinkTarget(returnFinalTarget: true) ?? named : null) is FileInfo file
            ? $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}"
            : $"{Guid.NewGuid()}";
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

    private string[] Files()
    {
        var list = Gdal.GDALGetFileList(_dataset);
        string[] files = [.. Enumerable.Range(0, Gdal.CSLCount(list))
            .Select(at => Gdal.Text(Marshal.ReadIntPtr(list, at * nint.Size)))];
        Gdal.CSLDestroy(list);
        return files;
    }

    private void CopyToGeoTiff(string path)
    {
        GdalErrors.Take();
        Gdal.CPLSetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES");
        using var copy = Gdal.GDALCreateCopy(
            Gdal.GDALGetDriverByName("GTiff"), path, _dataset, strict: 0, GeoTiff.CreationOptions, 0, 0);
        if (copy.IsInvalid)
        {
            throw Unreadable(Name, GdalErrors.Take());
        }
    }

    private unsafe void Read(nint band, int row, int column, int count, void* buffer, int type)
    {
        if (Gdal.GDALRasterIO(band, Gdal.Read, column, row, count, 1, buffer, count, 1, type, 0, 0) != 0)
        {
            throw Unreadable(Name, GdalErrors.Take());
        }
    }
}
