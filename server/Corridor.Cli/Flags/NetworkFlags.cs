using System.CommandLine;
using Corridor.Cli.Client;
using Corridor.V1;

namespace Corridor.Cli.Flags;

/// <summary>The flags that put a front on roads or on an edge file, in place of rasters.</summary>
internal sealed class NetworkFlags
{
    private readonly RoadFlags _roads;

    private readonly Option<string[]?> _objectives = FlagParsers.Text<string[]>(
        "--objective",
        "time|distance|FIELD",
        "A cost of the roads. Give one for each objective. [default: time and distance]");

    private readonly Option<string?> _origin = FlagParsers.Text<string>(
        "--from-node", "ID", "The origin in the edge file.");

    private readonly Option<string?> _destination = FlagParsers.Text<string>(
        "--to-node", "ID", "The destination in the edge file.");

    public NetworkFlags(Command command, TerrainFlags terrain)
    {
        _roads = new RoadFlags(command, terrain.Snap);
        command.AddAll(_objectives, Edges, _origin, _destination);
        command.Validators.Add(result =>
        {
            if (new[] { terrain.Costs, _roads.File, Edges }.Count(result.Has) != 1)
            {
                result.AddError(
                    "Give one kind of network: --cost FILE for each objective, --roads FILE or --edges FILE.");
                return;
            }

            result.Require(terrain.Costs, terrain.OnlyForRasters);
            result.Require(_roads.File, _objectives, _roads.Speed);
            result.Require(Edges, _origin, _destination);
        });
    }

    public Option<string?> Edges { get; } = FlagParsers.Text<string>(
        "--edges", "FILE", "A CSV file of directed edges: from,to,cost_1,cost_2.");

    /// <summary>Null if the front is over rasters.</summary>
    public FindNetworkFrontRequest? Read(ParseResult parsed)
    {
        var objectives = parsed.GetValue(_objectives) is [_, ..] named ? named : ["time", "distance"];
        return _roads.Read(parsed, objectives) is { } roads ? new() { Roads = roads, Objectives = { objectives } }
            : LayerFiles.Whole(parsed.GetValue(Edges)) is not { } edges ? null
            : new()
            {
                Edges = edges,
                OriginNode = parsed.GetValue(_origin) ?? "",
                DestinationNode = parsed.GetValue(_destination) ?? "",
            };
    }
}
