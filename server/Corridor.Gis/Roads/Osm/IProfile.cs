using OsmSharp.Tags;

namespace Corridor.Gis.Roads.Osm;

/// <summary>In km/h along a way and against it. Zero closes that direction.</summary>
public readonly record struct Speeds(double Forward, double Backward)
{
    public bool IsOpen => Forward > 0 || Backward > 0;
}

/// <summary>What OpenStreetMap's tags mean for one way of travelling. docs/roads.md states the rules.</summary>
public interface IProfile
{
    Speeds SpeedsOn(TagsCollectionBase way);

    bool IsBarrier(TagsCollectionBase node);

    /// <summary>Such as "no_left_turn", or null if the relation does not bind.</summary>
    string? RestrictionOf(TagsCollectionBase relation);
}

internal static class Tags
{
    public const double FerryKmh = 15;

    /// <summary>The value of the first of these keys that is there.</summary>
    public static string? First(this TagsCollectionBase tags, params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (tags.TryGetValue(key, out var value))
            {
                return value;
            }
        }

        return null;
    }

    /// <summary>By the most specific of these access keys, which come first. Null if none says.</summary>
    public static bool? Allows(this TagsCollectionBase tags, params ReadOnlySpan<string> keys) =>
        tags.First(keys)?.Split(';', StringSplitOptions.TrimEntries).Any(value => value is not (
            "no" or "private" or "agricultural" or "forestry" or "emergency" or "military" or "restricted" or "permit"
            or "psv" or "bus" or "use_sidepath"));
}
