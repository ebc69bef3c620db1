using System.CommandLine;
using Corridor.V1;

namespace Corridor.Cli.Flags;

/// <summary>The flags that describe the rasters and how a route moves over them.</summary>
internal sealed class TerrainFlags
{
    private readonly Option<string[]> _costs = new("--cost")
    {
        Description = "A cost raster. Give one for each objective.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<int> _neighbors = FlagParsers.Positive<int>(
        "--neighbors", "4|8|16", "The steps that leave a cell. [default: 16]");

    private readonly Option<Corners> _corners = FlagParsers.Choice<Corners>(
        "--corners", "Whether a diagonal step may slip between two barrier cells.");

    private readonly Option<CostUnit> _costPer = FlagParsers.Choice<CostUnit>(
        "--cost-per", "The length for which a raster's values are the cost.");

    private readonly Option<double[]> _nodata = FlagParsers.Numbers(
        "--nodata", "VALUE", "A value that is a barrier, besides the rasters' own nodata. May be repeated.");

    public TerrainFlags(Command command) => command.AddAll(_costs, _neighbors, _corners, _costPer, _nodata);

    /// <summary>With the rasters as local files.</summary>
    public Terrain Read(ParseResult parsed)
    {
        var nodata = (parsed.GetValue(_nodata) ?? []).Select(value => new ValueRange { Min = value, Max = value });
        return new Terrain
        {
            Costs = { parsed.GetRequiredValue(_costs).Select(path => new Raster { Path = path, Nodata = { nodata } }) },
            Neighbors = parsed.GetValue(_neighbors),
            Corners = parsed.GetValue(_corners),
            CostPer = parsed.GetValue(_costPer),
        };
    }
}
