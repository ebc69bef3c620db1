using Corridor.Gis.Coordinates;
using Corridor.Gis.Results;
using Corridor.V1;
using NetTopologySuite.Geometries;
using Feature = Corridor.Gis.Results.Feature;

namespace Corridor.Cli.Output;

/// <summary>The columns of a front and of its links. Users' programs read them, so they are only added to.</summary>
internal static class FrontTables
{
    /// <param name="geometry">Null for a front on edges that are no lines.</param>
    /// <param name="isOnEdges">Whether each row also lists what it uses.</param>
    public static FeatureTable Front(
        IEnumerable<FrontPoint> points, int objectives, OgcGeometryType? geometry, Crs? crs, bool isOnEdges = false)
    {
        List<Column<FrontPoint>> columns =
        [
            .. Costs<FrontPoint>(objectives, point => point.Costs),
            .. Length<FrontPoint>(geometry, point => point.LengthMeters),
            .. objectives == 3 ? Region() : Range(),
            new("status", FrontText.Status, FieldKind.Text),
            .. isOnEdges ? Uses() : [],
        ];
        var rows = points.Select((point, at) => (at + 1, point, point.GeometryWkb.Memory));
        return Table("front", geometry, crs, columns, rows);
    }

    /// <summary>A row for each link of each point.</summary>
    public static FeatureTable Links(IReadOnlyList<FrontPoint> points, Crs? crs, bool isOnEdges)
    {
        OgcGeometryType? geometry = points[0].GeometryWkb.IsEmpty ? null : OgcGeometryType.LineString;
        List<Column<Link>> columns =
        [
            new("from", link => link.From, FieldKind.Text),
            new("to", link => link.To, FieldKind.Text),
            .. Costs<Link>(points[0].Costs.Count, link => link.Costs),
            .. Length<Link>(geometry, link => link.LengthMeters),
            .. isOnEdges
                ? [new("edge", link => link.Id, FieldKind.Text), new("flow", link => link.HasFlow ? link.Flow : null)]
                : new Column<Link>[] { new("kind", link => link.IsExtra ? "neighboring" : "tree", FieldKind.Text) },
        ];
        var rows = points.SelectMany(
            (point, at) => point.Links.Select(link => (at + 1, link, link.GeometryWkb.Memory)));
        return Table("links", geometry, crs, columns, rows);
    }

    private static FeatureTable Table<T>(
        string name,
        OgcGeometryType? geometry,
        Crs? crs,
        List<Column<T>> columns,
        IEnumerable<(int Rank, T Item, ReadOnlyMemory<byte> Wkb)> rows) => new(
        name,
        geometry,
        crs,
        [new("rank", FieldKind.Whole), .. columns.Select(column => new Field(column.Name, column.Kind))],
        rows.Select(row => new Feature(row.Wkb, [row.Rank, .. columns.Select(column => column.Value(row.Item))])));

    private static IEnumerable<Column<T>> Costs<T>(int count, Func<T, IList<double>> costs) =>
        Enumerable.Range(0, count).Select(at => new Column<T>($"cost_{at + 1}", item => costs(item)[at]));

    private static Column<T>[] Length<T>(OgcGeometryType? geometry, Func<T, double> meters) =>
        geometry is null ? [] : [new("length_m", item => meters(item))];

    private static Column<FrontPoint>[] Range() =>
        [new("weight_min", point => point.Weights?.Min), new("weight_max", point => point.Weights?.Max)];

    private static Column<FrontPoint>[] Region() =>
    [
        new("weight_1", point => point.Region.Center.First),
        new("weight_2", point => point.Region.Center.Second),
        new("weight_3", point => point.Region.Center.Third),
        new("weight_share", point => point.Region.Share),
        new("weight_region", point => Polygon([.. point.Region.Corners]), FieldKind.Text),
    ];

    private static Column<FrontPoint>[] Uses() =>
    [
        Listed("nodes", point => point.Nodes),
        Listed("edges", point => point.Links.Select(link => link.Id)),
        Listed("flows", point => point.Links.Where(link => link.HasFlow).Select(link => $"{link.Flow}")),
    ];

    private static Column<FrontPoint> Listed(string name, Func<FrontPoint, IEnumerable<string>> items) =>
        new(name, point => string.Join(' ', items(point)), FieldKind.Text);

    private static string Polygon(WeightTriple[] corners) =>
        $"POLYGON (({string.Join(", ", corners.Append(corners[0]).Select(at => $"{at.First} {at.Second}"))}))";

    private sealed record Column<T>(string Name, Func<T, object?> Value, FieldKind Kind = FieldKind.Real);
}
