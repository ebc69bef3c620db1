using Corridor.Core.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NetTopologySuite.Operation.Polygonize;

namespace Corridor.Gis.Routes;

/// <summary>All that two routes enclose together. Lobes on opposite sides add up.</summary>
public sealed class AreaBetween
{
    private readonly Polygon[] _lobes;

    public AreaBetween(Route one, Route other)
    {
        // Only the parts where they differ are noded, in the grid's whole numbers.
        var start = Math.Max(0, one.Cells.Zip(other.Cells).TakeWhile(pair => pair.First == pair.Second).Count() - 1);
        var end = Math.Max(
            0, one.Cells.Reverse().Zip(other.Cells.Reverse()).TakeWhile(pair => pair.First == pair.Second).Count() - 1);
        var ring = one.Cells.Skip(start).SkipLast(end).Concat(other.Cells.Skip(start).SkipLast(end).Reverse()).ToList();
        var polygonizer = new Polygonizer();
        if (ring.Count > 2)
        {
            var line = new LineString([.. ring.Append(ring[0]).Select(cell => new Coordinate(cell.Column, cell.Row))]);
            polygonizer.Add(line.Union());
        }

        _lobes = [.. polygonizer.GetPolygons().Cast<Polygon>()];
    }

    public double SquareMeters(CellMetric metric) =>
        _lobes.Sum(lobe => lobe.Area * metric.AtRow((int)lobe.Centroid.Y).Area);

    /// <summary>A MultiPolygon on the map.</summary>
    public byte[] ToWkb(Coordinates.GridFrame frame) =>
        new WKBWriter().Write(frame.FromCenters(new MultiPolygon(_lobes)));
}
