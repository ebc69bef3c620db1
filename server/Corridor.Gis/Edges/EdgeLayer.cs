using Corridor.Core;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Roads;
using Corridor.Gis.Vectors;
using NetTopologySuite.Geometries;

namespace Corridor.Gis.Edges;

public sealed record EdgeLine(Coordinate[] Points, double Meters)
{
    public EdgeLine Reversed() => this with { Points = [.. Points.Reverse()] };
}

/// <summary>Edges from a layer: one for each feature, whether it is a line or just a row.</summary>
public static class EdgeLayer
{
    /// <param name="objectives">
    /// The fields of the costs. If there are none: cost_1, cost_2 or else the length, and any cost_3.
    /// </param>
    public static EdgeTable Read(VectorLayer layer, IReadOnlyList<string> objectives, Action<string> notify)
    {
        var extent = new Envelope(layer.Shapes.SelectMany(shape => shape.Geometry.Coordinates));
        var map = extent.IsNull ? null : new NodeMap(new Ruler(layer.Name, layer.Crs, extent, notify));
        var fields = objectives.Count > 0 ? objectives :
        [
            "cost_1",
            map is null || layer.HasField("cost_2") ? "cost_2" : RoadMap.Distance,
            .. layer.HasField("cost_3") ? ["cost_3"] : Array.Empty<string>(),
        ];
        var isNamed = map is null || layer.HasField("from") || layer.HasField("to");
        var length = map is null || layer.HasField(RoadMap.Distance) ? null : RoadMap.Distance;
        layer.RequireFields(
            [.. fields.Where(field => field != length), .. isNamed ? ["from", "to"] : Array.Empty<string>()]);
        return new EdgeTable(layer.Name, [.. layer.Shapes.Select(ToEdge)], map);

        Edge ToEdge(Shape shape)
        {
            var points = map is null ? [] : PointsOf(layer, shape);
            var placed = map?.Ruler.Place(points);
            var line = placed?.Zip(placed.Skip(1), map!.Ruler.Meters).Sum() is { } meters
                ? new EdgeLine(points, meters)
                : null;
            var costs = fields.Select(field =>
                field == length ? line!.Meters : layer.Number(shape, field) ?? throw layer.Bad(shape, field, "a cost"));
            return new Edge(shape.Id, End("from", 0), End("to", ^1), [.. costs], layer.Number(shape, "capacity"))
            {
                Line = line,
            };

            string End(string field, Index at)
            {
                var id = !isNamed ? null : shape.Fields.GetValueOrDefault(field, "").Trim() is { Length: > 0 } text
                    ? text
                    : throw layer.Bad(shape, field, "the id of a node");
                return map is null ? id! : map.Add(id, points[at], placed![at]);
            }
        }
    }

    private static Coordinate[] PointsOf(VectorLayer layer, Shape shape) =>
        shape.Geometry is { NumGeometries: 1 } one && one.GetGeometryN(0) is LineString { IsEmpty: false } line
            ? line.Coordinates
            : throw new CorridorException(
                Reason.InvalidArgument,
                $"Feature {shape.Id} of {layer.Name} is not a single line. Split it into its parts, or remove it.");
}
