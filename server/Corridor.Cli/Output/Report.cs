using Corridor.Gis.Rasters;
using Corridor.Gis.Results;

namespace Corridor.Cli.Output;

/// <summary>
/// Delivers results to the files that the user has named, and says so. Without a file each does nothing.
/// </summary>
internal static class Report
{
    /// <summary>Keeps standard output for a bare answer, such as a count.</summary>
    public static bool IsTerse { get; set; }

    public static void Table(string? path, FeatureTable table, string label = "Routes") =>
        Deliver(path, label, file => ResultFile.Write(table, file));

    public static void Raster(string? path, Func<Raster> raster) =>
        Deliver(path, "Raster", file => GeoTiff.Write(raster(), file));

    public static void Picture(string? path, Action<string> draw) =>
        Deliver(path, "Picture", file => OutputFile.Replace(file, draw));

    public static void Announce(string label, string path) =>
        (IsTerse ? Console.Error : Console.Out).WriteLine($"{label + ':',-8} {Path.GetFullPath(path)}");

    public static void Note(string message) => Console.Error.WriteLine($"Note: {message}");

    public static string Length(double meters) => meters >= 9_999 ? $"{meters / 1000:0.0} km" : $"{meters:G4} m";

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private static void Deliver(string? path, string label, Action<string> write)
    {
        if (path is not null)
        {
            write(path);
            Announce(label, path);
        }
    }
}
