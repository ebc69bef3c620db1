using OsmSharp.Tags;

namespace Corridor.Gis.Roads.Osm;

public sealed class FootProfile : IProfile
{
    public const double WalkingKmh = 5;

    public Speeds SpeedsOn(TagsCollectionBase way)
    {
        var isInvited = way.Allows("foot") == true;
        var speed = way.Allows("foot", "access") == false ? 0 : way.First("highway") switch
        {
            null => way.Contains("route", "ferry") ? Tags.FerryKmh : 0,
            "construction" or "proposed" or "abandoned" or "razed" => 0,
            "steps" => WalkingKmh / 2,
            _ when way.Contains("motorroad", "yes") && !isInvited => 0,
            "footway" or "path" or "pedestrian" or "living_street" or "residential" or "service" or "track" or "road"
                or "unclassified" or "tertiary" or "tertiary_link" or "secondary" or "secondary_link" or "primary"
                or "primary_link" or "trunk" or "trunk_link" or "cycleway" or "platform" or "corridor" => WalkingKmh,
            _ => isInvited ? WalkingKmh : 0,
        };
        var oneWay = way.First("oneway:foot");
        return new Speeds(oneWay == "-1" ? 0 : speed, oneWay == "yes" ? 0 : speed);
    }

    public bool IsBarrier(TagsCollectionBase node) =>
        node.First("barrier") is { } kind && !(node.Allows("foot", "access") ?? kind is not ("fence" or "wall"));

    public string? RestrictionOf(TagsCollectionBase relation) => null;
}
