using Corridor.Core.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Corridor.Gis.Vectors;

internal static class GroundBuffer
{
    /// <summary>All within so many meters of a geometry in grid coordinates, at the scale of its middle row.</summary>
    public static Geometry Of(Geometry inGrid, double meters, CellMetric metric)
    {
        if (meters == 0 || inGrid.IsEmpty)
        {
            return inGrid;
        }

        var cell = metric.AtRow(inGrid.EnvelopeInternal.Centre.Y - 0.5);
        var toGround = new AffineTransformation(cell.Width, cell.Height * cell.Skew, 0, 0, cell.Area / cell.Width, 0);
        var onGround = toGround.Transform(inGrid);
        return toGround.GetInverse().Transform(
            (onGround.IsValid ? onGround : GeometryFixer.Fix(onGround)).Buffer(meters));
    }
}
