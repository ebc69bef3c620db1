using System.CommandLine;
using Corridor.Cli.Client;
using Corridor.Cli.Flags;
using Corridor.Cli.Output;
using Corridor.Cli.Plots;
using Corridor.V1;
using NetTopologySuite.Geometries;

namespace Corridor.Cli.Commands;

internal sealed class ConnectCommand : Command
{
    public ConnectCommand()
        : base("connect", "Link regions by the cheapest network of routes, or with more costs by a front of them.")
    {
        var terrain = new TerrainFlags(this);
        var regions = FlagParsers.Text<string>("--regions", "FILE", "A layer of sites or habitat patches.");
        var id = FlagParsers.Text<string>("--id-field", "FIELD", "Features that agree in it are one region.");
        var neighboring = FlagParsers.Switch("--neighboring-links", "Also link any other two neighboring regions.");
        regions.Required = true;
        this.AddAll(regions, id, neighboring);
        var limits = new LimitFlags(this);
        var networks = OutputFlag.Table(this, "--networks", "a row for each network");
        var run = new RunFlags(this, OutputFlag.Table(this, "--output", "the links of each network"), hasReport: true);
        SetAction((parsed, cancellation) =>
        {
            var (settings, networksFile, idField) = (run.Read(parsed), networks.Read(parsed), parsed.GetValue(id));
            var request = new ConnectRegionsRequest
            {
                Terrain = terrain.Read(parsed),
                Regions = LayerFiles.Read(parsed.GetValue(regions), idField, [new FieldUse("id", idField)]),
                NeighboringLinks = parsed.GetValue(neighboring),
                Limits = limits.Read(parsed),
            };

            // The number that stands in for an empty id could be another region's id.
            foreach (var region in request.Regions!.Features_.Where(one => one.Fields.GetValueOrDefault("id") == ""))
            {
                region.Id = "";
            }

            return RunAsync(request, settings, networksFile, cancellation);
        });
    }

    private static async Task<int> RunAsync(
        ConnectRegionsRequest request, RunSettings settings, string? networksFile, CancellationToken cancellation)
    {
        var (stream, front, summary) = await FrontStream.FollowAsync(
            request,
            (calls, shared) => new RouteService.RouteServiceClient(calls).ConnectRegions(shared),
            settings,
            cancellation);
        var (points, objectives) = (front.Points, request.Terrain.Costs.Count);
        var extra = points[0].Links.Count(link => link.IsExtra);
        var title = $"{Report.Count(points[0].Links.Count - extra, "link")}: cost {points[0].Costs[0]:G8}, "
            + Report.Length(points[0].LengthMeters);
        if (objectives > 1)
        {
            FrontText.Print(request, front, summary, "network");
        }
        else
        {
            Console.WriteLine(
                title + (extra > 0 ? $". Besides them, {Report.Count(extra, "neighboring link")}." : "."));
        }

        Report.Table(settings.Output, FrontTables.Links(points, stream.Crs, isOnEdges: false), "Links");
        Report.Table(
            networksFile, FrontTables.Front(points, objectives, OgcGeometryType.MultiLineString, stream.Crs), "Front");
        Report.Picture(settings.Plot, objectives > 1
            ? file => FrontPicture.Draw(file, points, request.Terrain.CostNames(), NewMap, "network")
            : file => Pictures.DrawLinks(file, title, points[0].Links, NewMap));
        return stream.Status;

        RouteMap NewMap(ScottPlot.Plot plot)
        {
            var map = new RouteMap(plot, request.Terrain, stream.Frame);
            map.AddOutlines(request.Regions, ScottPlot.Colors.DarkGreen);
            return map;
        }
    }
}
