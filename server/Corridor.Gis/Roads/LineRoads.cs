using Corridor.Core;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Vectors;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Corridor.Gis.Roads;

/// <param name="SpeedKmh">For lines without one of their own.</param>
/// <param name="CostFields">Each holds what its whole feature costs.</param>
public sealed record LineOptions(
    string DirectionField, string SpeedField, double SpeedKmh, IReadOnlyList<string> CostFields, double JoinMeters);

/// <summary>
/// Roads from a layer of lines. They meet where they share a vertex, so a bridge meets nothing under it.
/// </summary>
public static class LineRoads
{
    public static RoadMap Read(VectorLayer layer, LineOptions options, Action<string> notify)
    {
        layer.RequireFields([options.DirectionField, options.SpeedField, .. options.CostFields]);
        var lines = layer.Shapes
            .SelectMany(shape => LineStringExtracter.GetLines(shape.Geometry)
                .Select(line => (Shape: shape, Points: CoordinateArrays.RemoveRepeatedPoints(line.Coordinates))))
            .Where(line => line.Points.Length > 1)
            .ToList();
        if (lines.Count == 0)
        {
            throw new CorridorException(Reason.InvalidArgument, $"{layer.Name} has no lines. Choose a layer of roads.");
        }

        Coordinate[] points = [.. lines.SelectMany(line => line.Points)];
        var ruler = new Ruler(layer.Name, layer.Crs, new Envelope(points), notify);
        var (positions, start) = (ruler.Place(points), 0);
        var junctions = new Junctions<(double, double)>(lines.Select(line => Array.ConvertAll(line.Points, KeyOf)));
        var directions = new Directions(layer, options.DirectionField);
        List<Road> roads = [];
        foreach (var feature in lines.GroupBy(line => line.Shape, ReferenceEqualityComparer.Instance))
        {
            List<Road> pieces = [];
            foreach (var (shape, line) in feature)
            {
                var placed = positions[start..(start += line.Length)];
                pieces.AddRange(junctions.Split(Array.ConvertAll(line, KeyOf)).Select(piece => new Road(
                    shape.Id,
                    piece.From,
                    piece.To,
                    new Polyline(line[piece.Span], placed[piece.Span], ruler),
                    null,
                    null)));
            }

            roads.AddRange(Price(layer, feature.First().Shape, pieces, options, directions));
        }

        if (roads.Count == 0)
        {
            throw new CorridorException(
                Reason.InvalidArgument, $"Every line of {layer.Name} is closed. Check its directions.");
        }

        var map = new RoadMap(ruler, [RoadMap.Distance, RoadMap.Time, .. options.CostFields], junctions.Count, roads);
        return NearMisses.Join(map, options.JoinMeters, options.SpeedKmh);
    }

    private static (double, double) KeyOf(Coordinate point) => (point.X, point.Y);

    private static IEnumerable<Road> Price(
        VectorLayer layer, Shape shape, List<Road> pieces, LineOptions options, Directions directions)
    {
        var (isForward, isBackward) = directions.Of(shape);
        var speed = layer.Number(shape, options.SpeedField) is { } own and > 0 ? own : options.SpeedKmh;
        double[] fields = [.. options.CostFields.Select(
            field => layer.Number(shape, field) ?? throw layer.Bad(shape, field, "a cost"))];
        var whole = pieces.Sum(piece => piece.Line.Meters);
        return pieces.Where(_ => isForward || isBackward).Select(piece =>
        {
            var (meters, share) = (piece.Line.Meters, whole > 0 ? piece.Line.Meters / whole : 1);
            double[] costs = [meters, 3.6 * meters / speed, .. fields.Select(cost => cost * share)];
            return piece with { Forward = isForward ? costs : null, Backward = isBackward ? costs : null };
        });
    }

    /// <summary>The one-way codes of OpenStreetMap, Geofabrik's shapefiles and ArcGIS.</summary>
    private sealed class Directions(VectorLayer layer, string field)
    {
        // In ArcGIS's FT, TF and N, the N is for a closed road. Elsewhere it answers "one-way?".
        private readonly bool _isArcGis = layer.Shapes.Any(shape => CodeOf(shape, field) is "ft" or "tf");

        public (bool Forward, bool Backward) Of(Shape shape) => CodeOf(shape, field) switch
        {
            "n" when _isArcGis => (false, false),
            "" or "both" or "b" or "no" or "n" or "false" or "0" => (true, true),
            "forward" or "ft" or "f" or "yes" or "y" or "true" or "1" => (true, false),
            "backward" or "reverse" or "tf" or "t" or "-1" => (false, true),
            "closed" => (false, false),
            _ => throw layer.Bad(shape, field, "forward, backward, both or closed"),
        };

        private static string CodeOf(Shape shape, string field) =>
            shape.Fields.GetValueOrDefault(field, "").Trim().ToLowerInvariant();
    }
}
