using System.CommandLine;
using Corridor.Cli.Client;
using Corridor.Cli.Flags;
using Corridor.Cli.Output;
using Corridor.Cli.Plots;
using Corridor.Core;
using Corridor.Gis.Surfaces;
using Corridor.Gis.Tables;
using Corridor.V1;

namespace Corridor.Cli.Commands;

internal sealed class CostSurfaceCommand : Command
{
    public CostSurfaceCommand()
        : base("cost-surface", "Build a cost raster from land cover, elevation and vector layers.")
    {
        var recipe = FlagParsers.Text<string>(
            "--recipe", "FILE", "A JSON recipe, or nlcd for the example.", isRequired: true);
        var inputs = FlagParsers.Text<string[]>(
            "--input", "NAME=FILE", "A layer that the recipe names. Give one for each.");
        this.AddAll(recipe, inputs);
        var run = new RunFlags(this, OutputFlag.Raster(this, "--output", "the cost raster"));
        SetAction(async (parsed, cancellation) =>
        {
            var settings = run.Read(parsed);
            var request = Request(parsed.GetRequiredValue(recipe)!, parsed.GetValue(inputs) ?? []);
            var stream = new SolveStream(settings);
            await stream.FollowAsync(
                request,
                (calls, shared) => new TerrainService.TerrainServiceClient(calls).BuildCostSurface(shared),
                _ => { },
                cancellation);
            Console.WriteLine($"Built {stream.Frame.Rows:N0} x {stream.Frame.Columns:N0} cells.");
            Report.Raster(settings.Output, () => stream.Raster("cost"));
            Report.Picture(settings.Plot, file => Pictures.DrawCosts(file, stream.Raster("cost")));
            return stream.Status;
        });
    }

    private static BuildCostSurfaceRequest Request(string recipe, string[] inputs)
    {
        var example = Path.Combine(AppContext.BaseDirectory, "recipes", $"{recipe}.json");
        var path = !File.Exists(recipe) && File.Exists(example) ? example : recipe;
        var request = new BuildCostSurfaceRequest { Recipe = InputFile.At(path).ReadText(Report.Note) };
        var vectorNames = Recipe.Parse(request.Recipe).Factors.Where(factor => factor.Buffers is not null)
            .Select(factor => factor.Input);
        foreach (var input in inputs)
        {
            if (input.Split('=', 2) is not [var name, var file])
            {
                throw new CorridorException(Reason.InvalidArgument, $"--input cannot be \"{input}\". Give NAME=FILE.");
            }

            if (vectorNames.Contains(name))
            {
                request.Vectors[name] = LayerFiles.Read(file);
            }
            else
            {
                request.Rasters[name] = new Raster { Path = file };
            }
        }

        return request;
    }
}
