using Corridor.Core.Networks;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Vectors;
using NetTopologySuite.Geometries;

namespace Corridor.Tests.Gis;

public sealed class CellRunsTests
{
    private static readonly Window Grid = new(0, 0, 12, 12);

    /// <summary>Half of the lines bend on cells' corners and edges, where rounding decides.</summary>
    [Fact]
    public void A_barrier_line_holds_at_any_angle() => Assert.All(Enumerable.Range(1, 600), seed =>
    {
        var random = new Random(seed);
        var line = new LineString(
            [new(Across(), -1), new(Across(), Within(1, 6)), new(Across(), Within(6, 11)), new(Across(), 13)]);
        var closed = new CellRuns(Grid).Add(line, withRims: true).Cells.ToHashSet();
        Assert.All(
            closed, cell => Assert.InRange(line.Distance(new Point(cell.Column + 0.5, cell.Row + 0.5)), 0, 0.71));
        var costs = TestMap.Fill(12, 12, (row, column) => closed.Contains(new Cell(row, column)) ? double.NaN : 1);
        var map = new TestMap([costs], new(6, 0), new(6, 11)) { Corners = Corners.Open };
        Assert.DoesNotContain(map.Destination, map.Distances(map.Origin).Keys);

        double Across() => Within(2, 10);
        double Within(int from, int to) =>
            seed % 2 == 0 ? random.Next(2 * from, 2 * to) / 2.0 : from + ((to - from) * random.NextDouble());
    });

    [Fact]
    public void A_polygon_covers_the_cells_whose_centers_it_holds() => Assert.All(Enumerable.Range(1, 100), seed =>
    {
        var random = new Random(seed);
        var ring = Disc(7).Difference(Disc(2));
        var expected = Enumerable.Range(0, 144).Select(at => new Cell(at / 12, at % 12))
            .Where(cell => ring.Contains(new Point(cell.Column + 0.5, cell.Row + 0.5)));
        Assert.Equal(expected.ToHashSet(), [.. new CellRuns(Grid).Add(ring, withRims: false).Cells]);

        Geometry Disc(double radius) => new Point(12 * random.NextDouble(), 12 * random.NextDouble()).Buffer(radius, 2);
    });
}
