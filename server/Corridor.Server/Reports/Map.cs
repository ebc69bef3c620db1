using Corridor.Gis.Coordinates;
using Corridor.Gis.Rasters;
using Corridor.Gis.Terrains;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Simplify;

namespace Corridor.Server.Reports;

/// <summary>A report's map in SVG: the lines, over any terrain that they cross.</summary>
internal sealed record Map(Crs? Crs, Terrain? Terrain = null)
{
    private const int Size = 600;

    public Map(Terrain terrain)
        : this(terrain.Frame.Crs, terrain)
    {
    }

    /// <summary>Empty if the entries have no geometry.</summary>
    public string Draw(IReadOnlyList<Entry> entries)
    {
        Geometry[] lines = [.. entries.Where(entry => !entry.Wkb.IsEmpty).Select(entry => Wkb.Read(entry.Wkb.Span))];
        if (new GeometryCollection(lines).EnvelopeInternal is not { Diameter: > 0 } extent)
        {
            return "";
        }

        var eastScale = Crs?.IsInDegrees == true ? Math.Cos(double.DegreesToRadians(extent.Centre.Y)) : 1;
        var scale = 0.88 * Size / Math.Max(extent.Width * eastScale, extent.Height);
        var toPage = AffineTransformation.TranslationInstance(-extent.Centre.X, -extent.Centre.Y)
            .Scale(scale * eastScale, -scale).Translate(Size / 2, Size / 2);
        lines = Array.ConvertAll(lines, toPage.Transform);
        var longest = lines.Index().MaxBy(line => line.Item.Length);
        string[] shapes =
        [
            Terrain is null ? "" : Backdrop(Terrain, toPage.GetInverse()),
            "<g>",
            .. lines.Select((line, row) =>
                $"""<path class="route" data-row="{row}" stroke="{entries[row].Color}" d="{PathOf(line)}"/>"""),
            "</g>",
            lines[0] is LineString route ? End(route.StartPoint, "Origin") + End(route.EndPoint, "Destination") : "",
            ScaleBar(entries[longest.Index].Meters / longest.Item.Length),
        ];
        return Page.Figure(
            string.Concat(shapes),
            Size,
            Terrain is null ? "North is up." : "North is up. Darker ground costs more, and barriers are blue.");
    }

    private static string PathOf(Geometry lines) => string.Concat(
        LineStringExtracter.GetLines(DouglasPeuckerSimplifier.Simplify(lines, 0.3)).Where(line => !line.IsEmpty)
            .Select(line => $"M{string.Join(' ', line.Coordinates.Select(at => $"{at.X:0.#} {at.Y:0.#}"))}"));

    private static string End(Point at, string name) => $"""<circle cx="{at.X:0.#}" cy="{at.Y:0.#}" r="5"/>"""
        + Charts.Label(Math.Clamp(at.X, 50, Size - 50), at.Y + (at.Y < Size / 2 ? -12 : 22), "middle", name);

    private static string ScaleBar(double metersPerPixel)
    {
        var meters = Charts.Round(150 * metersPerPixel);
        var pixels = meters / metersPerPixel;
        return $"""<path d="M{(Size - pixels) / 2:0.#} 590h{pixels:0.#}" stroke="black" stroke-width="3"/>"""
            + Charts.Label(Size / 2, 582, "middle", meters >= 1000 ? $"{meters / 1000} km" : $"{meters} m");
    }

    private static string Backdrop(Terrain terrain, AffineTransformation toMap)
    {
        var network = terrain.Network;
        var cells = Enumerable.Range(0, Size * Size)
            .Select(pixel => toMap.Transform(new Coordinate((pixel % Size) + 0.5, (pixel / Size) + 0.5), new()))
            .Select(terrain.Frame.Transform.ToGrid)
            .Select(at => new Core.Networks.Cell((int)Math.Floor(at.Row), (int)Math.Floor(at.Column)))
            .ToArray();
        var shade = Shading.Of([.. network.Costs.Select(grid =>
        {
            var layer = new double[1, cells.Length];
            for (var pixel = 0; pixel < cells.Length; pixel++)
            {
                layer[0, pixel] = network.Contains(cells[pixel]) ? grid[cells[pixel]] : double.NaN;
            }

            return layer;
        })]);

        // Sixteen grays, then the color of barriers and that of the page.
        byte[] palette =
            [.. Enumerable.Range(0, 48).Select(at => (byte)(250 - (at / 3 * 8))), 166, 203, 227, 255, 255, 255];
        byte[] pixels = [.. cells.Select((cell, pixel) =>
            (byte)(!network.Contains(cell) ? 17 : double.IsNaN(shade[0, pixel]) ? 16 : 15.99 * shade[0, pixel]))];
        var image = Convert.ToBase64String(Png.Encode(pixels, Size, palette));
        return $"""<image width="{Size}" height="{Size}" href="data:image/png;base64,{image}"/>""";
    }
}
