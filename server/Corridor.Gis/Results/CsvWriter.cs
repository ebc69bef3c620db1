using System.Globalization;
using NetTopologySuite.IO;

namespace Corridor.Gis.Results;

/// <summary>RFC 4180 with the geometry as WKT. GDAL's driver is not used because its 15 digits do not round-trip.</summary>
internal static class CsvWriter
{
    public static void Write(FeatureTable table, string path)
    {
        var wkt = new WKTWriter();
        using var file = new StreamWriter(path) { NewLine = "\n" };
        file.WriteLine(string.Join(',', [.. table.Fields.Select(field => field.Name), "wkt"]));
        foreach (var feature in table.Features)
        {
            file.WriteLine(string.Join(',', [.. feature.Values.Select(Format), Format(wkt.Write(feature.Geometry))]));
        }
    }

    private static string Format(object? value) => value switch
    {
        string text when text.AsSpan().ContainsAny(",\"\r\n") => $"\"{text.Replace("\"", "\"\"")}\"",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
