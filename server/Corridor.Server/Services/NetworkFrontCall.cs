using Corridor.Core.Fronts.Graphs;
using Corridor.Core.Graphs;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Roads;
using Corridor.Gis.Tables;
using Corridor.Gis.Travel;
using Corridor.Server.Datasets;
using Corridor.Server.Streaming;
using Corridor.Server.Translation;
using Corridor.V1;
using Google.Protobuf;

namespace Corridor.Server.Services;

/// <summary>One call for a front on roads or on an edge file.</summary>
internal sealed class NetworkFrontCall(
    FindNetworkFrontRequest request,
    DataFiles files,
    EventStream<FindNetworkFrontResponse> events,
    CancellationToken cancellation)
{
    private readonly Core.Fronts.FrontOptions _options = request.ToOptions();

    public void Run()
    {
        if (request.Edges is { } file)
        {
            OnEdges(EdgeTable.Read(files.Open(file, "the edges"), events.Notify));
        }
        else
        {
            OnRoads(request.Roads ?? throw Invalid.Argument("The network is missing. Give edges or roads."));
        }
    }

    private void OnEdges(EdgeTable table)
    {
        var (origin, destination) = (table.Node(request.OriginNode, "origin"), table.Node(
            request.DestinationNode, "destination"));
        events.SendCrs(null);
        FindPaths(table.Graph, origin, destination, arcs => new FrontPoint
        {
            Edges = { arcs.Select(arc => arc + 1) },
            Nodes =
                { arcs.Select(arc => table.Graph.Heads[arc]).Prepend(origin).Select(node => table.Nodes.Texts[node]) },
        });
    }

    private void OnRoads(Roads message)
    {
        string[] objectives = request.Objectives.Count switch
        {
            0 => [RoadMap.Time, RoadMap.Distance],
            2 => [.. request.Objectives],
            var count => throw Invalid.Argument($"A front takes 2 objectives, not {count}. Name each."),
        };
        var source = new RoadSource(message, objectives, files, events.Notify, cancellation);
        var map = source.Map;
        var spots = source.Snap(
            [Locate(request.Origin, "origin", map.Ruler), Locate(request.Destination, "destination", map.Ruler)]);
        var roads = new RoadGraph(map, spots, objectives.Append(RoadMap.Distance).Select(map.MeasureNamed));
        events.SendCrs(map.Ruler.Crs);
        FindPaths(roads.Graph, roads.Departures[0], roads.Arrivals[1], arcs => new FrontPoint
        {
            LengthMeters = roads.Graph.Price(arcs)[^1],
            GeometryWkb = UnsafeByteOperations.UnsafeWrap(Wkb.Line(roads.Trace(0, arcs))),
        });
    }

    private Address Locate(Place? place, string role, Ruler ruler) => place switch
    {
        { Point: { } point } => new Address($"the {role} ({point.X}, {point.Y})", new(point.X, point.Y)),
        { Features: { Features_.Count: 1 } one } =>
            new Address($"the {role}", one.ToLayer($"the {role}", events.Notify)
                .PointsIn(ruler.Crs, ruler.Name, events.Notify)[0]),
        _ => throw Invalid.Argument($"On roads, the {role} is one point. Give its coordinates, or one feature."),
    };

    private void FindPaths(Graph graph, int origin, int destination, Func<int[], FrontPoint> describe) =>
        events.SendFront(_options, describe, publish =>
        {
            var found = GraphFronts.Find(graph, origin, destination, _options, publish, cancellation);
            return (found.Front, found.NodesSettled);
        });
}
