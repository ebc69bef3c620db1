using Corridor.Core;
using Corridor.Core.Graphs;

namespace Corridor.Gis.Tables;

/// <summary>A graph from CSV. Its arcs are the rows, in order.</summary>
public sealed record EdgeTable(string Name, Ids Nodes, Graph Graph)
{
    public static EdgeTable Read(InputFile file, Action<string> notify)
    {
        var (nodes, tails, heads) = (new Ids(), new List<int>(), new List<int>());
        string[] columns = ["cost_1", "cost_2"];
        var costs = Array.ConvertAll(columns, _ => new List<double>());
        foreach (var row in CsvTable.Read(file, notify, ["from", "to", .. columns]))
        {
            tails.Add(nodes.Add(row.Id("from")));
            heads.Add(nodes.Add(row.Id("to")));
            for (var cost = 0; cost < columns.Length; cost++)
            {
                costs[cost].Add(row.Amount(columns[cost]));
            }
        }

        return new EdgeTable(
            file.Name,
            nodes,
            new Graph(nodes.Count, [.. tails], [.. heads], [.. costs.Select(list => list.ToArray())]));
    }

    /// <param name="role">What messages call it, such as "origin".</param>
    public int Node(string id, string role) => Nodes.Find(id.Trim()) ?? throw new CorridorException(
        Reason.InvalidArgument,
        id.Length == 0
            ? $"The {role} is missing. Give the id of a node."
            : $"The {role} \"{id}\" is outside the network: no edge of {Name} has that node. Check its id.");
}
