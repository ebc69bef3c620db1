using Corridor.Gis.Tables;
using OsmSharp.Tags;

namespace Corridor.Gis.Roads.Osm;

public sealed class CarProfile : IProfile
{
    /// <summary>Traffic averages less than the limit.</summary>
    private const double ShareOfLimit = 0.9;

    private static readonly string[] Modes = ["motorcar", "motor_vehicle", "vehicle", "access"];

    public Speeds SpeedsOn(TagsCollectionBase way)
    {
        var usual = UsualSpeed(way);
        if (usual == 0 || way.Allows(Modes) == false
            || way.Contains("area", "yes") || way.Contains("impassable", "yes"))
        {
            return default;
        }

        var isOneWayByKind = way.First("junction") is "roundabout" or "circular" || way.Contains("highway", "motorway");
        return (way.First("oneway:motorcar", "oneway:motor_vehicle", "oneway")
            ?? (isOneWayByKind ? "yes" : "no")) switch
        {
            "yes" or "true" or "1" => new Speeds(Speed("forward"), 0),
            "-1" or "reverse" => new Speeds(0, Speed("backward")),
            "reversible" => default,
            _ => new Speeds(Speed("forward"), Speed("backward")),
        };

        double Speed(string direction) =>
            way.Allows($"motorcar:{direction}", $"motor_vehicle:{direction}", $"vehicle:{direction}") == false
                ? 0
                : (ShareOfLimit * Limit(way.First($"maxspeed:{direction}", "maxspeed"))) ?? usual;
    }

    public bool IsBarrier(TagsCollectionBase node) => node.First("barrier") is { } kind && !(node.Allows(Modes)
        ?? kind is not ("bollard" or "block" or "bus_trap" or "chain" or "cycle_barrier" or "fence" or "jersey_barrier"
            or "kissing_gate" or "stile" or "sump_buster" or "turnstile" or "wall"));

    public string? RestrictionOf(TagsCollectionBase relation) =>
        relation.First("type") is "restriction" or "restriction:motorcar"
        && !(relation.First("except") ?? "").Split(';', StringSplitOptions.TrimEntries).Intersect(Modes).Any()
        && relation.First("restriction:motorcar", "restriction:motor_vehicle", "restriction") is { } kind
        && kind.Split('_')[0] is "no" or "only"
        && !kind.EndsWith("_on_red", StringComparison.Ordinal)
            ? kind
            : null;

    private static double UsualSpeed(TagsCollectionBase way) => way.First("highway") switch
    {
        "motorway" => 105,
        "trunk" => 80,
        "primary" or "motorway_link" => 60,
        "secondary" or "trunk_link" => 50,
        "tertiary" or "primary_link" or "secondary_link" => 40,
        "unclassified" or "residential" or "tertiary_link" => 30,
        "road" or "service" => 20,
        "track" when way.First("tracktype") is not ("grade4" or "grade5") => 15,
        "living_street" => 10,
        null when way.Contains("route", "ferry") && way.Allows(Modes.AsSpan(..^1)) == true => Tags.FerryKmh,
        _ => 0,
    };

    private static double? Limit(string? text) => text?.Replace("mph", " mph").Split(' ') is [var number, .. var unit]
        && Numbers.Parse(number) is { } value and >= 1 and < 400
            ? value * (unit.Contains("mph") ? 1.609344 : 1)
            : null;
}
