using Corridor.Core.Graphs;
using Corridor.Gis.Edges;
using Corridor.Gis.Tables;
using Corridor.Server.Translation;
using Corridor.V1;
using NetTopologySuite.Geometries;

namespace Corridor.Server.Datasets;

/// <summary>A request's edges, and the nodes that it names.</summary>
internal sealed class EdgeSource
{
    private readonly FindNetworkFrontRequest _request;
    private readonly DataFiles _files;
    private readonly Action<string> _notify;

    public EdgeSource(FindNetworkFrontRequest request, DataFiles files, Action<string> notify)
    {
        (_request, _files, _notify) = (request, files, notify);
        var table = request.Edges is { } file
            ? EdgeTable.Read(files.Open(file, "the edges"), request.Objectives, notify)
            : EdgeLayer.Read(request.EdgeFeatures.ToLayer("the edges", notify), request.Objectives, notify);
        Table = request.BothWays ? table.BothWays() : table;
        Network = Table.ToNetwork();
    }

    public EdgeTable Table { get; }

    public EdgeNetwork Network { get; }

    public int Origin => End(_request.OriginNode, _request.Origin, "origin");

    public int Destination => End(_request.DestinationNode, _request.Destination, "destination");

    /// <summary>For each node. Those that are named twice get the sum.</summary>
    public double[] Supplies()
    {
        var supplies = new double[Network.Nodes.Count];
        var rows = _request.Supplies is { } file
            ? CsvTable.Read(_files.Open(file, "the supplies"), _notify, "node", "supply")
                .Select(row => (Id: row.Id("node"), Amount: row.Number("supply")))
            : SuppliesOf(_request.SupplyFeatures ?? throw Invalid.Argument(
                "The supplies are missing. Give a table of node and supply, with demands as negative supplies."));
        foreach (var (id, amount) in rows)
        {
            supplies[Network.Node(id, "supply node")] += Math.Abs(amount) <= Numbers.Greatest
                ? amount
                : throw Invalid.Argument($"A supply of {amount} at node {id} is not possible. Give a finite number.");
        }

        return supplies;
    }

    private IEnumerable<(string Id, double Amount)> SuppliesOf(Features features)
    {
        var layer = features.ToLayer("the supplies", _notify);
        var map = layer.HasField("node") ? null : Table.Map;
        layer.RequireFields(["supply", map is null ? "node" : ""]);
        var ids = map is null
            ? layer.Shapes.Select(shape => shape.Fields.GetValueOrDefault("node", ""))
            : Snap(map, layer.PointsIn(map.Ruler.Crs, Table.Name, _notify), "A supply");
        return ids.Zip(layer.Shapes, (id, shape) => (
            id,
            Numbers.Parse(shape.Fields.GetValueOrDefault("supply", ""))
                ?? throw layer.Bad(shape, "supply", "a number")));
    }

    private int End(string id, Place? place, string role) => Network.Node(
        id.Length == 0 && place is not null && Table.Map is { } map
            ? Snap(map, [place.ToAddress(role, map.Ruler, _notify).Point!], $"The {role}").Single()
            : id,
        role);

    private IEnumerable<string> Snap(NodeMap map, Coordinate[] points, string subject)
    {
        var nearest = map.Nearest(points).ToList();
        if (nearest.Select(node => node.Meters).DefaultIfEmpty().Max() is var farthest and > 1)
        {
            _notify($"{subject} is moved {farthest:N0} m to the nearest end of a line.");
        }

        return nearest.Select(node => node.Id);
    }
}
