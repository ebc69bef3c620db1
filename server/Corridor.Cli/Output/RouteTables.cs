using Corridor.Gis.Coordinates;
using Corridor.Gis.Results;
using Corridor.V1;
using NetTopologySuite.Geometries;

namespace Corridor.Cli.Output;

/// <summary>The columns of each result. Users' programs read them, so they are only ever added to.</summary>
internal static class RouteTables
{
    public static FeatureTable Paths(string name, IEnumerable<Feature> rows, Crs? crs) =>
        new(name, OgcGeometryType.LineString, crs, [new("cost"), new("length_m")], rows);

    public static Feature Row(Route route) => new(route.GeometryWkb.Memory, route.Cost, route.LengthMeters);

    public static FeatureTable Neighborhoods(IEnumerable<NeighborhoodRoute> routes, Crs? crs) => new(
        "neighborhoods",
        OgcGeometryType.LineString,
        crs,
        [new("neighbors", FieldKind.Whole), new("cost_1"), new("cost_2"), new("length_m")],
        routes.Select(route => new Feature(
            route.GeometryWkb.Memory, route.Neighbors, route.Costs[0], route.Costs is [_, var second]
                ? second
                : null, route.LengthMeters)));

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

    public static FeatureTable Front(IEnumerable<FrontPoint> points, Crs? crs) => new(
        "front",
        OgcGeometryType.LineString,
        crs,
        [
            new("rank", FieldKind.Whole), new("cost_1"), new("cost_2"), new("length_m"), new("weight_min"),
            new("weight_max"), new("status", FieldKind.Text),
        ],
        points.Select((point, index) => new Feature(
            point.GeometryWkb.Memory,
            index + 1,
            point.Costs[0],
            point.Costs[1],
            point.LengthMeters,
            point.Weights?.Min,
            point.Weights?.Max,
            FrontText.Status(point))));
}
