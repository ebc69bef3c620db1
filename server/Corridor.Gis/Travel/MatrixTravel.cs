using Corridor.Core;
using Corridor.Gis.Coordinates;

namespace Corridor.Gis.Travel;

/// <summary>A ready matrix, matched to places by their ids, or by their order if it has none.</summary>
public sealed class MatrixTravel(
    ReadyMatrix matrix, Crs? crs, IReadOnlyList<Address> origins, IReadOnlyList<Address> destinations)
    : TravelCosts(crs, origins, destinations)
{
    private readonly int[] _rows = Match(matrix, matrix.Origins, origins, "rows");

    private readonly ILookup<int, int> _ends = Match(matrix, matrix.Destinations, destinations, "columns").Index()
        .ToLookup(entry => entry.Item, entry => entry.Index);

    protected override Trip[] Row(int origin, double limit, CancellationToken cancellation) =>
    [
        .. matrix.Rows[_rows[origin]].Where(trip => trip.Cost <= limit)
            .SelectMany(trip => _ends[trip.To].Select(end => trip with { To = end })),
    ];

    private static int[] Match(ReadyMatrix matrix, Ids ids, IReadOnlyList<Address> places, string side)
    {
        if (!matrix.HasIds)
        {
            return ids.Count == places.Count ? [.. Enumerable.Range(0, ids.Count)] : throw new CorridorException(
                Reason.InvalidArgument,
                $"{matrix.Name} has {ids.Count} {side} for {places.Count} places. Give the places that it was made "
                + "from, in the same order.");
        }

        return places.Select(place => place.Id).Where(id => ids.Find(id.Trim()) is null).ToList() is [_, ..] missing
            ? throw new CorridorException(
                Reason.InvalidArgument,
                $"{matrix.Name} has no {side} for {Ids.Some(missing)}. Check that it and the layers use the same ids.")
            : [.. places.Select(place => ids.Find(place.Id.Trim())!.Value)];
    }
}
