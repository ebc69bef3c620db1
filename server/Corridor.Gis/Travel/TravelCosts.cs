using Corridor.Core.Threading;
using Corridor.Gis.Coordinates;
using NetTopologySuite.Geometries;

namespace Corridor.Gis.Travel;

/// <summary>A place that travel starts or ends at.</summary>
/// <param name="Point">In the system of the results. Null where only a matrix names it.</param>
public sealed record Address(string Id, Coordinate? Point);

/// <param name="Meters">NaN where a ready matrix does not say, and so are the seconds.</param>
public readonly record struct Trip(int To, double Cost, double Meters, double Seconds);

/// <summary>What travel costs from some places to others.</summary>
public abstract class TravelCosts(Crs? crs, IReadOnlyList<Address> origins, IReadOnlyList<Address> destinations)
{
    public Crs? Crs => crs;

    public IReadOnlyList<Address> Origins => origins;

    public IReadOnlyList<Address> Destinations => destinations;

    /// <summary>
    /// For each origin in order, its trips that cost at most the limit. They are found as they are read.
    /// </summary>
    public virtual IEnumerable<Trip[]> Rows(double limit, int threads, CancellationToken cancellation) =>
        InOrder(origins.Count, threads, (origin, stop) => Row(origin, limit, stop), cancellation);

    /// <summary>The way to each of some destinations that can be reached. Empty if a place has no point.</summary>
    public virtual IReadOnlyList<Coordinate>[] Routes(int origin, int[] to, CancellationToken cancellation) =>
        Array.ConvertAll<int, IReadOnlyList<Coordinate>>(
            to, end => origins[origin].Point is { } from && destinations[end].Point is { } point ? [from, point] : []);

    /// <summary>Does a few jobs ahead of its reader, in parallel.</summary>
    public static IEnumerable<T> InOrder<T>(
        int count, int threads, Func<int, CancellationToken, T> job, CancellationToken cancellation)
    {
        foreach (var jobs in Enumerable.Range(0, count).Chunk(16 * threads))
        {
            var results = new T[jobs.Length];
            Workers.For(jobs.Length, threads, (at, stop) => results[at] = job(jobs[at], stop), cancellation);
            foreach (var result in results)
            {
                yield return result;
            }
        }
    }

    protected abstract Trip[] Row(int origin, double limit, CancellationToken cancellation);
}
