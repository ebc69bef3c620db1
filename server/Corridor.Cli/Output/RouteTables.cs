using Corridor.Gis.Coordinates;
using Corridor.Gis.Results;
using Corridor.V1;
using NetTopologySuite.Geometries;

namespace Corridor.Cli.Output;

/// <summary>The columns of each result. Users' programs read them, so they are only ever added to.</summary>
internal static class RouteTables
{
    public static FeatureTable Path(Route route, Crs? crs) => new(
        "path",
        OgcGeometryType.LineString,
        crs,
        [new("cost"), new("length_m")],
        [new Feature(route.GeometryWkb.Memory, route.Cost, route.LengthMeters)]);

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
