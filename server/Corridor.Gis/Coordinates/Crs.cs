using System.Text.RegularExpressions;
using Corridor.Core;
using Corridor.Gis.Native;
using NetTopologySuite.Geometries;

namespace Corridor.Gis.Coordinates;

/// <summary>A coordinate reference system. Coordinates always have the easting or the longitude first.</summary>
public sealed partial class Crs
{
    private Crs(string wkt) => Wkt = wkt;

    public string Wkt { get; }

    public bool IsInDegrees
    {
        get
        {
            using var reference = Open();
            return Osr.OSRIsGeographic(reference) != 0;
        }
    }

    /// <summary>False for a local system, which cannot be transformed to any other.</summary>
    internal bool IsOnEarth
    {
        get
        {
            using var reference = Open();
            return Osr.OSRIsGeographic(reference) != 0 || Osr.OSRIsProjected(reference) != 0;
        }
    }

    /// <summary>
    /// From WKT or an authority's code. GDAL would also take a file or an address, which a request must not name.
    /// </summary>
    public static Crs Parse(string definition)
    {
        GdalLibrary.Require();
        RequireNoPath(definition);
        using var reference = Osr.OSRNewSpatialReference(Code().IsMatch(definition) ? null : definition);
        if (reference.IsInvalid || (Code().IsMatch(definition) && Osr.OSRSetFromUserInput(reference, definition) != 0))
        {
            throw new CorridorException(
                Reason.InvalidArgument,
                $"\"{definition[..Math.Min(definition.Length, 60)]}\" is not a known coordinate reference system. "
                + "Give WKT, or a code such as EPSG:32612.");
        }

        return Of(reference.DangerousGetHandle())!;
    }

    public bool IsSameAs(Crs other)
    {
        if (Wkt == other.Wkt)
        {
            return true;
        }

        using var mine = Open();
        using var theirs = other.Open();
        return Osr.OSRIsSameEx(mine, theirs, ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", null]) != 0;
    }

    /// <summary>Null for a null reference.</summary>
    internal static Crs? Of(nint reference)
    {
        if (reference == 0 || Osr.OSRExportToWktEx(reference, out var text, ["FORMAT=WKT2_2018", null]) != 0)
        {
            return null;
        }

        var wkt = Gdal.Text(text);
        Gdal.VSIFree(text);
        RequireNoPath(wkt);
        return new Crs(wkt);
    }

    /// <summary>The points in another system. Those that cannot be transformed come back infinite.</summary>
    internal static Coordinate[] Transform(SpatialReference from, SpatialReference to, Coordinate[] points)
    {
        var x = Array.ConvertAll(points, point => point.X);
        var y = Array.ConvertAll(points, point => point.Y);
        Osr.OSRSetAxisMappingStrategy(to, Osr.EastingFirst);
        var transformation = Osr.OCTNewCoordinateTransformation(from, to);
        if (transformation == 0)
        {
            return Array.ConvertAll(points, _ => new Coordinate(double.PositiveInfinity, double.PositiveInfinity));
        }

        _ = Osr.OCTTransform(transformation, points.Length, x, y, 0);
        GdalErrors.Take();
        Osr.OCTDestroyCoordinateTransformation(transformation);
        return [.. x.Zip(y, (first, second) => new Coordinate(first, second))];
    }

    internal Coordinate[] Transform(Crs other, Coordinate[] points)
    {
        using var from = Open();
        using var to = other.Open();
        return Transform(from, to, points);
    }

    internal SpatialReference Open()
    {
        var reference = Osr.OSRNewSpatialReference(Wkt);
        Osr.OSRSetAxisMappingStrategy(reference, Osr.EastingFirst);
        return reference;
    }

    /// <summary>PROJ would open it. A grid that is named without a folder is one of PROJ's own.</summary>
    private static void RequireNoPath(string wkt)
    {
        if (NamedPath().IsMatch(wkt))
        {
            throw new CorridorException(
                Reason.InvalidArgument,
                "A coordinate reference system names a file by its path. Assign one with an authority's code.");
        }
    }

    [GeneratedRegex(
        """((PARAMETERFILE\s*[\[(]\s*"[^"]*|PROJ4_GRIDS)"\s*,\s*"[^"]*"""
        + """|(grids|init|file|model)\s*=\s*("+[^"]*|[^\s"]*))[/\\]""",
        RegexOptions.IgnoreCase)]
    private static partial Regex NamedPath();

    [GeneratedRegex(@"^(EPSG|ESRI|OGC|IGNF|IAU_2015):\w+$", RegexOptions.IgnoreCase)]
    private static partial Regex Code();
}
