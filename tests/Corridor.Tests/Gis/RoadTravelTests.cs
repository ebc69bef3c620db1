using System.Text;
using Corridor.Gis.Roads;
using Corridor.Gis.Roads.Osm;
using Corridor.Gis.Tables;
using Corridor.Gis.Travel;

namespace Corridor.Tests.Gis;

public sealed class RoadTravelTests
{
    public static TheoryData<int> Seeds => Check.Seeds(60);

    [Theory]
    [InlineData("highway=residential", 30, 30, 5)]
    [InlineData("highway=residential oneway=-1", 0, 30, 5)]
    [InlineData("highway=primary junction=roundabout maxspeed=50", 45, 0, 5)]
    [InlineData("highway=motorway", 105, 0, 0)]
    [InlineData("highway=motorway oneway=no maxspeed=none", 105, 105, 0)]
    [InlineData("highway=trunk maxspeed=50mph maxspeed:backward=10", 72.42048, 9, 5)]
    [InlineData("highway=service access=private", 0, 0, 0)]
    [InlineData("highway=service access=no motorcar=destination", 20, 20, 0)]
    [InlineData("highway=service motor_vehicle=no", 0, 0, 5)]
    [InlineData("highway=steps", 0, 0, 2.5)]
    [InlineData("highway=construction", 0, 0, 0)]
    public void Tags_set_the_speeds(string tags, double forward, double backward, double onFoot)
    {
        var way = new OsmSharp.Tags.TagsCollection(
            tags.Split(' ').Select(tag => new OsmSharp.Tags.Tag(tag.Split('=')[0], tag.Split('=')[1])));
        var car = new CarProfile().SpeedsOn(way);

        Check.Near(forward, car.Forward);
        Check.Near(backward, car.Backward);
        Assert.Equal(new Speeds(onFoot, onFoot), new FootProfile().SpeedsOn(way));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Trips_under_banned_turns_match_a_search_over_the_last_lanes(int seed)
    {
        var random = new Random(seed);
        var map = RandomTown(random);
        map = map with { BannedTurns = [.. Enumerable.Range(0, 40).Select(_ => Walk(map, random)).Where(IsTurn)] };
        Spot[] spots = [.. Enumerable.Range(0, 11).Select(
            _ => new Spot(random.Next(map.Roads.Count), double.Lerp(0.01, 0.99, random.NextDouble())))];
        Address[] places = [.. spots.Select(_ => new Address("", null))];

        // With few destinations the trees grow backward.
        var origins = seed % 2 == 0 ? 3 : 9;
        var travel = new RoadTravel(map, 0, places[..origins], places[origins..], spots);

        foreach (var (origin, trips) in travel.Rows(double.MaxValue, 2, default).Index())
        {
            var expected = spots[origins..].Select(end => Shortest(map, spots[origin], end)).Index()
                .Where(trip => double.IsFinite(trip.Item)).ToList();
            Assert.Equal(expected.Select(trip => trip.Index), trips.Select(trip => trip.To));
            Assert.All(expected.Zip(trips), pair => Check.Near(pair.First.Item, pair.Second.Cost));
        }

        static bool IsTurn(int[] lanes) => lanes.Length > 1;
    }

    private static RoadMap RandomTown(Random random)
    {
        var text = new StringBuilder("<osm version='0.6'>");
        text.AppendJoin("", Enumerable.Range(0, 16).Select(node =>
            $"<node id='{node + 1}' lat='{((node / 4) + random.NextDouble()) / 1e3}' lon='{node % 4 / 1e3}'/>"));
        var blocks = Enumerable.Range(1, 16).SelectMany(node => new[] { (node, node + 4), (node, node + 1) })
            .Where(block => block.Item2 <= 16 && block.Item2 % 4 != (block.Item1 % 4 == 0 ? 1 : -1));
        text.AppendJoin("", blocks.Select((block, id) =>
            $"<way id='{id + 1}'><nd ref='{block.Item1}'/><nd ref='{block.Item2}'/><tag k='highway' v='road'/>"
            + $"<tag k='oneway' v='{random.Next(-1, 6)}'/></way>"));
        var file = new InputFile("town.osm", () => new MemoryStream(Encoding.UTF8.GetBytes($"{text}</osm>")));
        return OsmRoads.Read(file, new CarProfile(), _ => { }, default);
    }

    private static double[]? Costs(RoadMap map, int lane) =>
        lane % 2 == 0 ? map.Roads[lane / 2].Forward : map.Roads[lane / 2].Backward;

    private static int[] After(RoadMap map, int lane) =>
    [
        .. Enumerable.Range(0, 2 * map.Roads.Count)
            .Where(next => Costs(map, next) is not null && Head(map, next ^ 1) == Head(map, lane)),
    ];

    private static int Head(RoadMap map, int lane) => lane % 2 == 0 ? map.Roads[lane / 2].To : map.Roads[lane / 2].From;

    private static int[] Walk(RoadMap map, Random random)
    {
        List<int> lanes = [random.Next(2 * map.Roads.Count)];
        for (var left = random.Next(1, 3); left > 0 && After(map, lanes[^1]) is [_, ..] next; left--)
        {
            lanes.Add(next[random.Next(next.Length)]);
        }

        return Costs(map, lanes[0]) is null ? [] : [.. lanes];
    }

    /// <summary>A route turns back only where nothing else is open.</summary>
    private static double Shortest(RoadMap map, Spot from, Spot to)
    {
        var (best, seen) = (double.PositiveInfinity, new HashSet<(int, int)>());
        var queue = new PriorityQueue<(int Before, int Last), double>();
        foreach (var lane in new[] { 2 * from.Road, (2 * from.Road) + 1 }.Where(lane => Costs(map, lane) is not null))
        {
            var ahead = Into(lane, to) - Into(lane, from);
            best = from.Road == to.Road && ahead >= 0 ? ahead : best;
            queue.Enqueue((-1, lane), Costs(map, lane)![0] - Into(lane, from));
        }

        while (queue.TryDequeue(out var lanes, out var cost))
        {
            var open = Array.FindAll(
                seen.Add(lanes) ? After(map, lanes.Last) : [],
                next => !map.BannedTurns.Any(ban => new[] { lanes.Before, lanes.Last, next }.AsSpan().EndsWith(ban)));
            foreach (var next in open.Where(next => next != (lanes.Last ^ 1) || open.Length == 1))
            {
                best = next / 2 == to.Road ? Math.Min(best, cost + Into(next, to)) : best;
                queue.Enqueue((lanes.Last, next), cost + Costs(map, next)![0]);
            }
        }

        return best;

        double Into(int lane, Spot spot) => Costs(map, lane)![0] * (lane % 2 == 0 ? spot.Share : 1 - spot.Share);
    }
}
