using Corridor.Gis.Coordinates;
using Corridor.Gis.Results;
using Corridor.V1;
using NetTopologySuite.Geometries;
using Feature = Corridor.Gis.Results.Feature;

namespace Corridor.Cli.Output;

/// <summary>The columns of each result. Users' programs read them, so they are only ever added to.</summary>
internal static class RouteTables
{
    public static FeatureTable Paths(string name, IEnumerable<Feature> rows, Crs? crs) =>
        new(name, OgcGeometryType.LineString, crs, [new("cost"), new("length_m")], rows);

    public static FeatureTable Footprint(Route route, Crs? crs) =>
        Paths("footprint", [Row(route) with { Wkb = route.FootprintWkb.Memory }], crs) with
        {
            GeometryType = OgcGeometryType.MultiPolygon,
        };

    public static Feature Row(Route route) => new(route.GeometryWkb.Memory, route.Cost, route.LengthMeters);

    public static FeatureTable Neighborhoods(IEnumerable<NeighborhoodRoute> routes, Crs? crs) => new(
        "neighborhoods",
        OgcGeometryType.LineString,
        crs,
        [new("neighbors", FieldKind.Whole), new("cost_1"), new("cost_2"), new("length_m")],
        routes.Select(route => new Feature(
            route.GeometryWkb.Memory,
            route.Neighbors,
            route.Costs[0],
            route.Costs is [_, var second] ? second : null,
            route.LengthMeters)));

    public static FeatureTable Distortions(IEnumerable<Distortion> rows) => new(
        "distortion",
        null,
        null,
        [
            new("neighbors", FieldKind.Whole), new("objective", FieldKind.Whole), new("routes", FieldKind.Whole),
            new("cost"), new("extra_cost_percent"), new("length_m"), new("extra_length_percent"),
        ],
        rows.Select(row => new Feature(
            default,
            row.Neighbors,
            row.Objective,
            row.RouteCount,
            row.Cost,
            row.ExtraCostPercent,
            row.LengthMeters,
            row.ExtraLengthPercent)));

    /// <summary>A pair that failed has one row, with the reason and no route.</summary>
    public static FeatureTable Batch(IEnumerable<Feature> rows, bool isFront, Crs? crs) => new(
        "batch",
        OgcGeometryType.LineString,
        crs,
        [
            new("id", FieldKind.Text),
            .. isFront ? PairFront([], crs).Fields : [.. Paths("", [], crs).Fields, new("status", FieldKind.Text)],
            new("error", FieldKind.Text), new("origin", FieldKind.Text), new("destination", FieldKind.Text),
            new("gap"),
        ],
        rows);

    public static IEnumerable<Feature> Rows(PairResult pair, bool isFront)
    {
        var rows = pair.Error.Length > 0
            ? [new Feature(default, [.. new object?[isFront ? 6 : 2], pair.ErrorReason.ToLowerInvariant()])]
            : isFront ? PairFront(pair.Points, null).Features
            : pair.Points.Select(path => new Feature(path.GeometryWkb.Memory, path.Costs[0], path.LengthMeters, "ok"));
        double? gap = pair.Error.Length > 0 || double.IsInfinity(pair.Gap) ? null : pair.Gap;
        return rows.Select(
            row => row with { Values = [pair.Id, .. row.Values, pair.Error, pair.OriginId, pair.DestinationId, gap] });
    }

    private static FeatureTable PairFront(IEnumerable<FrontPoint> points, Crs? crs) =>
        FrontTables.Front(points, objectives: 2, OgcGeometryType.LineString, crs);
}
