using NetTopologySuite.Geometries;

namespace Corridor.Gis.Coordinates;

internal readonly record struct Ellipsoid(double SemiMajor, double SemiMinor)
{
    /// <summary>Meters east and north between two nearby points in radians, by the radii of curvature.</summary>
    public (double East, double North) Offset(Coordinate from, Coordinate to)
    {
        var eccentricitySquared = 1 - Math.Pow(SemiMinor / SemiMajor, 2);
        var (sine, cosine) = Math.SinCos((from.Y + to.Y) / 2);
        var term = 1 - (eccentricitySquared * sine * sine);
        var primeVertical = SemiMajor / Math.Sqrt(term);
        var meridian = primeVertical * (1 - eccentricitySquared) / term;
        return (Math.IEEERemainder(to.X - from.X, Math.Tau) * primeVertical * cosine, (to.Y - from.Y) * meridian);
    }
}
