using Corridor.Gis.Coordinates;
using Corridor.Gis.Results;
using Corridor.V1;
using NetTopologySuite.Geometries;
using Feature = Corridor.Gis.Results.Feature;

namespace Corridor.Cli.Output;

/// <summary>As <see cref="RouteTables"/>, for the routes beside the best.</summary>
internal static class AlternativeTables
{
    private static readonly Field[] Measures =
        [new("rank", FieldKind.Whole), new("cost"), new("extra_cost_percent"), new("area_difference"), new("length_m")];

    public static FeatureTable Routes(IEnumerable<Alternative> found, Crs? crs) => new(
        "alternatives",
        OgcGeometryType.LineString,
        crs,
        [.. Measures, new("shared_length_m"), new("order", FieldKind.Whole)],
        found.Select((one, at) => new Feature(
            one.Route.GeometryWkb.Memory, [.. Measure(one, at), one.SharedLengthMeters, one.Order])));

    public static FeatureTable Front(IEnumerable<Alternative> found, Crs? crs) => new(
        "gateway_front",
        OgcGeometryType.LineString,
        crs,
        Measures,
        found.Select((one, at) => new Feature(one.Route.GeometryWkb.Memory, Measure(one, at))));

    public static FeatureTable Areas(IEnumerable<Alternative> found, Crs? crs) => new(
        "areas",
        OgcGeometryType.MultiPolygon,
        crs,
        Measures,
        found.Select((one, at) => new Feature(one.AreaWkb.Memory, Measure(one, at))));

    public static FeatureTable Trees(IEnumerable<Branch> branches, Crs? crs) => new(
        "trees",
        OgcGeometryType.LineString,
        crs,
        [new("tree", FieldKind.Text), new("order", FieldKind.Whole)],
        branches.Select(one => new Feature(one.GeometryWkb.Memory, one.Forward ? "forward" : "reverse", one.Order)));

    private static object?[] Measure(Alternative one, int index) =>
        [index + 1, one.Route.Cost, one.ExtraCostPercent, one.AreaDifferenceSquareMeters, one.Route.LengthMeters];
}
