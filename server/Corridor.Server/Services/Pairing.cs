using Corridor.Core;
using Corridor.Server.Spreading;
using Corridor.Server.Translation;
using Corridor.V1;

namespace Corridor.Server.Services;

internal static class Pairing
{
    private const int MostPairs = 1_000_000;

    public static List<NamedPair> Of(SolveBatchRequest request)
    {
        var listed = request.Pairs.Select(pair =>
            new NamedPair { Names = new() { Id = pair.Id }, Origin = pair.Origin, Destination = pair.Destination });
        var pairs = listed.Concat(FromLayers(request)).Take(MostPairs + 1).ToList();
        pairs.Index().ToList().ForEach(pair => pair.Item.Names.Position = pair.Index);
        return pairs.Count switch
        {
            0 => throw Invalid.Argument("There is no pair. Give some, or check the field that pairs the features."),
            > MostPairs => throw new CorridorException(
                Reason.TooLarge, $"There are more than {MostPairs:N0} pairs. Divide them among several runs."),
            _ => pairs,
        };
    }

    private static IEnumerable<NamedPair> FromLayers(SolveBatchRequest request)
    {
        var origins = Places(request.Origins, request.PairField);
        var destinations = (request.Destinations is null ? origins : Places(request.Destinations, request.PairField))
            .ToLookup(place => place.Key);
        return
            from origin in origins
            where request.PairField.Length == 0 || origin.Key.Length > 0
            from destination in destinations[origin.Key]
            where request.Destinations is not null || origin.Position < destination.Position
            let id = $"{origin.Id}-{destination.Id}"
            let names = new PairResult { Id = id, OriginId = origin.Id, DestinationId = destination.Id }
            select new NamedPair { Names = names, Origin = origin.Place, Destination = destination.Place };
    }

    private static List<(int Position, string Id, string Key, Place Place)> Places(Features? layer, string field) =>
    [
        .. (layer?.Features_ ?? []).Select((feature, position) => (
            position,
            feature.Id,
            field.Length == 0 ? "" : feature.Fields.TryGetValue(field, out var key) ? key : throw Invalid.Argument(
                $"{layer!.Name} has no field {field} to pair its features by. Choose one that both layers have."),
            new Place { Features = new Features { Name = layer!.Name, Crs = layer.Crs, Features_ = { feature } } })),
    ];
}
