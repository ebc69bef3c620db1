using Corridor.Gis.Coordinates;
using Corridor.Gis.Tables;

namespace Corridor.Gis.Vectors;

/// <summary>Points in CSV: as longitude and latitude, or as x and y in no stated system.</summary>
internal static class PointTable
{
    private static readonly string[][] Layouts =
        [["lon", "lat"], ["long", "lat"], ["lng", "lat"], ["longitude", "latitude"], ["x", "y"]];

    /// <summary>Null if the file has no such columns, or has geometry as WKT.</summary>
    public static VectorFile? Read(InputFile file, Action<string> notify)
    {
        var text = file.ReadText(notify);
        var (layout, rows) = Layouts.Select(layout => (layout, Rows: CsvTable.Find(file.Name, text, layout)))
            .FirstOrDefault(found => found.Rows is not null);
        if (rows is null || CsvTable.Find(file.Name, text, "wkt") is not null)
        {
            return null;
        }

        var isInDegrees = layout != Layouts[^1];
        return new VectorFile(file.Name, isInDegrees ? Crs.Parse("EPSG:4326") : null, [.. rows.Select(ToEntry)]);

        VectorFile.Entry ToEntry(CsvRow row, int index) => new(
            $"{index + 1}",
            Wkb.Point(new(Within(row, layout[0], 360), Within(row, layout[1], 90))),
            row.Columns.Distinct().ToDictionary(
                column => column, column => row[column], StringComparer.OrdinalIgnoreCase));

        double Within(CsvRow row, string column, double degrees) =>
            row.Number(column) is var value && Math.Abs(value) <= (isInDegrees ? degrees : 1e12)
                ? value
                : throw row.Bad(column, isInDegrees ? $"is not within {degrees} degrees of zero" : "is no coordinate");
    }
}
