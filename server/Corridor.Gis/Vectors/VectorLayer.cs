using Corridor.Core;
using Corridor.Gis.Coordinates;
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

    private sealed class Points : List<Coordinate>, ICoordinateFilter
    {
        public void Filter(Coordinate coord) => Add(coord);
    }
}
