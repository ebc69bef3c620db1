using System.CommandLine;
using Corridor.Cli.Client;
using Corridor.Cli.Flags;
using Corridor.Cli.Output;
using Corridor.Cli.Plots;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Results;
using Corridor.V1;
using NetTopologySuite.Geometries;
using Feature = Corridor.Gis.Results.Feature;

namespace Corridor.Cli.Commands;

internal sealed class ExplainCommand : Command
{
    private static readonly Field Id = new("id", FieldKind.Text);

    public ExplainCommand()
        : base("explain", "Price any lines over a cost raster, and say what they cross.")
    {
        var terrain = new TerrainFlags(this);
        var routes = FlagParsers.Text<string>("--routes", "FILE", "A layer of lines.", isRequired: true);
        var classes = FlagParsers.Text<string>("--classes", "FILE", "A categorical raster, such as land cover.");
        this.AddAll(routes, classes);
        var lengths = OutputFlag.Table(this, "--class-lengths", "each line's length in each class");
        var footprint = OutputFlag.Table(this, "--footprint", "the polygons of the rights of way");
        var run = new RunFlags(
            this, OutputFlag.Table(this, "--output", "the lines with their running cost as M values"));
        SetAction(async (parsed, cancellation) =>
        {
            var request = new ExplainRoutesRequest
            {
                Terrain = terrain.Read(parsed),
                Routes = LayerFiles.Read(parsed.GetValue(routes)),
                Classes = parsed.GetValue(classes) is { } path ? new Raster { Path = path } : null,
            };
            var (settings, lengthsFile) = (run.Read(parsed), lengths.Read(parsed));
            var footprintFile = footprint.Read(parsed).NeedsWidth(request.Terrain);
            var (stream, found) = (new SolveStream(settings), new List<Explanation>());
            await stream.FollowAsync(
                request,
                (calls, shared) => new TerrainService.TerrainServiceClient(calls).ExplainRoutes(shared),
                next => found.AddRange(next.Explanation is { } one ? [one] : []),
                cancellation);
            found.Take(5).ToList().ForEach(Print);
            var crs = stream.Frame.Crs;
            Report.Table(settings.Output, Table("explained", (OgcGeometryType)Wkb.MeasuredLineType, crs, found));
            Report.Table(footprintFile, Table("footprints", OgcGeometryType.MultiPolygon, crs, found), "Areas");
            Report.Table(lengthsFile, ClassLengths(found), "Table");
            var lines = found.ToLookup(_ => "", one => one.MeasuredWkb);
            Report.Picture(
                settings.Plot, file => Pictures.DrawGroups(file, "Routes", lines, request.Terrain, stream.Frame));
            return stream.Status;
        });
    }

    private static void Print(Explanation one)
    {
        var blocked = one.BarrierLengthMeters > 0
            ? $", of which {Report.Length(one.BarrierLengthMeters)} on barriers or off the raster"
            : "";
        Console.WriteLine(
            $"Route {one.Id} costs {one.Cost:G12} and is {Report.Length(one.LengthMeters)} long{blocked}.");
        foreach (var part in one.Classes.OrderByDescending(part => part.LengthMeters).Take(12))
        {
            Console.WriteLine(
                $"  {(part.HasValue ? $"class {part.Value}" : "no class"),-12} {Report.Length(part.LengthMeters),11}");
        }
    }

    private static FeatureTable Table(string name, OgcGeometryType type, Crs? crs, List<Explanation> found) => new(
        name,
        type,
        crs,
        [Id, new("cost"), new("length_m"), new("barrier_length_m")],
        found.Select(one => new Feature(
            (type == OgcGeometryType.MultiPolygon ? one.FootprintWkb : one.MeasuredWkb).Memory,
            one.Id,
            one.Cost,
            one.LengthMeters,
            one.BarrierLengthMeters)));

    private static FeatureTable ClassLengths(List<Explanation> found) => new(
        "class_lengths",
        null,
        null,
        [Id, new("class"), new("length_m")],
        found.SelectMany(one => one.Classes.Select(
            part => new Feature(default, one.Id, part.HasValue ? part.Value : null, part.LengthMeters))));
}
