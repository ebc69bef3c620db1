namespace Corridor.Gis.Rasters;

/// <summary>How far a file is trusted decides which of GDAL's drivers may open it.</summary>
public enum FileTrust
{
    /// <summary>From a client. It must be whole in itself, and nothing beside it is read.</summary>
    Upload,

    /// <summary>Under a data root. Formats that point to other files or to addresses stay closed.</summary>
    Shared,

    /// <summary>The user's own, on their own machine.</summary>
    Own,
}

internal static class RasterFormats
{
    private static readonly string[] SelfContained = ["GTiff", "AAIGrid"];

    private static readonly string[] Plain =
    [
        .. SelfContained, "HFA", "AIG", "EHdr", "ENVI", "GPKG", "netCDF", "SAGA", "RST", "GRASSASCIIGrid", "GSAG",
        "GSBG", "GS7BG", "USGSDEM", "SRTMHGT", "DTED", "PCRaster", "PNG", "JP2OpenJPEG",
    ];

    /// <summary>A null-terminated list.</summary>
    public static string?[] Drivers(FileTrust trust) => trust switch
    {
        FileTrust.Upload => [.. SelfContained, null],
        FileTrust.Shared => [.. Plain, null],
        _ => [.. Plain, "VRT", "RRASTER", "XYZ", null],
    };
}
