using Corridor.Core.Networks;
using Corridor.Gis;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Rasters;
using Google.Protobuf;
using NetTopologySuite.Geometries;

namespace Corridor.Server.Translation;

/// <summary>Between the messages of terrain.proto and the solvers' types.</summary>
internal static class TerrainMessages
{
    public static TerrainOptions ToOptions(this V1.Terrain terrain) => new(
        terrain.Neighbors switch
        {
            0 => Neighborhood.Sixteen,
            4 or 8 or 16 => (Neighborhood)terrain.Neighbors,
            var other => throw Invalid.Argument($"A cell cannot have {other} neighbors. Choose 4, 8 or 16."),
        },
        terrain.Corners switch
        {
            V1.Corners.Unspecified or V1.Corners.Sealed => Corners.Sealed,
            V1.Corners.Open => Corners.Open,
            var other => throw Invalid.Choice("corners", other),
        },
        terrain.CostPer switch
        {
            V1.CostUnit.Unspecified or V1.CostUnit.Cell => CostUnit.Cell,
            V1.CostUnit.Meter => CostUnit.Meter,
            var other => throw Invalid.Choice("cost_per", other),
        });

    public static ValueRange ToRange(this V1.ValueRange range) => new(
        range.HasMin ? range.Min : double.NegativeInfinity, range.HasMax ? range.Max : double.PositiveInfinity);

    public static Cell Locate(this Terrain terrain, V1.Place? place, string end) => place switch
    {
        { Point: { } point } => terrain.Locate(new Coordinate(point.X, point.Y), end),
        { Cell: { } cell } => terrain.Locate(new Cell(cell.Row, cell.Column), end),
        _ => throw Invalid.Argument($"The {end} is missing. Give a point or a cell."),
    };

    public static V1.Grid ToMessage(this GridFrame frame) => new()
    {
        Rows = frame.Rows,
        Columns = frame.Columns,
        GeoTransform = { frame.Transform.ToArray() },
        Crs = frame.Crs?.Wkt ?? "",
    };

    public static V1.Route ToMessage(this Route route, GridFrame frame) =>
        new() { Cost = route.Costs[0], LengthMeters = route.LengthMeters, GeometryWkb = route.ToWkb(frame) };

    public static double ExtraPercent(double value, double reference) =>
        value == reference ? 0 : 100 * ((value / reference) - 1);

    public static ByteString ToWkb(this Route route, GridFrame frame) =>
        UnsafeByteOperations.UnsafeWrap(frame.Line(route.Cells));
}
