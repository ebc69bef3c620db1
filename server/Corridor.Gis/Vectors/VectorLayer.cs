using Corridor.Core;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Tables;
using NetTopologySuite.Geometries;

namespace Corridor.Gis.Vectors;

/// <param name="Geometry">Empty if the feature has none.</param>
public sealed record Shape(string Id, Geometry Geometry, IReadOnlyDictionary<string, string> Fields);

public sealed record VectorLayer(string Name, Crs? Crs, IReadOnlyList<Shape> Shapes)
{
    /// <summary>Copies of the geometries in a grid's coordinates. See <see cref="GridFrame.ToGrid"/>.</summary>
    public Geometry[] InGrid(GridFrame frame, Action<string> notify)
    {
        if (Crs is null && frame.Crs is not null)
        {
            notify($"{Name} has no coordinate reference system, so it is taken to be in the raster's.");
        }

        Geometry[] copies = [.. Shapes.Select(shape => shape.Geometry.Copy())];
        var points = new Points();
        Array.ForEach(copies, copy => copy.Apply(points));
        frame.ToGrid([.. points], Crs);
        Array.ForEach(copies, copy => copy.GeometryChanged());
        if (Array.FindIndex(copies, copy =>
            !copy.Coordinates.All(point => Math.Abs(point.X) + Math.Abs(point.Y) < 1e12)) is var lost and >= 0)
        {
            throw new CorridorException(
                Reason.InvalidArgument,
                $"Feature {Shapes[lost].Id} of {Name} has no place in the raster's coordinate reference system. "
                + "Check the layer's own system.");
        }

        return copies;
    }

    /// <summary>A point for each feature, in another system. That of a line or an area lies on it.</summary>
    public Coordinate[] PointsIn(Crs? crs, string owner, Action<string> notify)
    {
        if (Shapes.FirstOrDefault(shape => shape.Geometry.InteriorPoint.IsEmpty) is { } bare)
        {
            throw new CorridorException(
                Reason.InvalidArgument, $"Feature {bare.Id} of {Name} has no geometry. Give it one, or remove it.");
        }

        if ((Crs is null) != (crs is null))
        {
            notify($"{(Crs is null ? Name : owner)} has no coordinate reference system, so it is taken to be in that "
                + $"of {(Crs is null ? owner : Name)}.");
        }

        Coordinate[] points = [.. Shapes.Select(shape => shape.Geometry.InteriorPoint.Coordinate)];
        return Crs is { IsOnEarth: true } && crs is { IsOnEarth: true } && !Crs.IsSameAs(crs)
            ? Crs.Transform(crs, points)
            : points;
    }

    /// <summary>Empty names are skipped.</summary>
    public void RequireFields(IEnumerable<string> fields)
    {
        if (fields.FirstOrDefault(name => name.Length > 0 && Shapes.Count > 0 && !HasField(name)) is { } missing)
        {
            throw new CorridorException(Reason.InvalidArgument, $"{Name} has no field {missing}. Choose another.");
        }
    }

    public bool HasField(string field) => Shapes.Any(shape => shape.Fields.ContainsKey(field));

    /// <summary>Finite and not negative, or null if the field is empty.</summary>
    public double? Number(Shape shape, string field) => shape.Fields.GetValueOrDefault(field, "").Trim() switch
    {
        "" => null,
        var text => Numbers.Parse(text) is { } value and >= 0 and <= Numbers.Greatest
            ? value
            : throw Bad(shape, field, "a number of zero or more"),
    };

    public CorridorException Bad(Shape shape, string field, string wanted) => new(
        Reason.InvalidArgument,
        $"Feature {shape.Id} of {Name} has \"{shape.Fields.GetValueOrDefault(field)}\" as its {field}. Give {wanted}.");

    private sealed class Points : List<Coordinate>, ICoordinateFilter
    {
        public void Filter(Coordinate coord) => Add(coord);
    }
}
