using System.CommandLine;
using System.CommandLine.Parsing;
using Corridor.Core;
using Corridor.Gis.Results;

namespace Corridor.Cli.Flags;

/// <summary>
/// A file to write. One that cannot be written is refused when the flag is read, not after the solve.
/// </summary>
internal sealed class OutputFlag
{
    private readonly Action<string> _check;

    private OutputFlag(Command command, string name, string form, string description, Action<string> check)
    {
        command.Add(
            Option = new(name, name == "--output" ? ["-o"] : []) { Description = description, HelpName = form });
        _check = check;
    }

    public Option<string?> Option { get; }

    public static OutputFlag Table(Command command, string name, string what) => new(
        command, name, "FILE", $"Where to write {what}: a .gpkg, .geojson or .csv file.", ResultFile.RequireWritable);

    public static OutputFlag Raster(Command command, string name, string what) => new(
        command,
        name,
        "FILE.tif",
        $"Where to write {what}.",
        path => OutputFile.RequireWritable(path, ".tif", ".tiff"));

    public static OutputFlag Picture(Command command) => new(
        command, "--plot", "FILE.png", "Where to draw the result.", path => OutputFile.RequireWritable(path, ".png"));

    public static OutputFlag Page(Command command) => new(
        command,
        "--report",
        "FILE.html",
        "Where to write a page for someone without GIS.",
        path => OutputFile.RequireWritable(path, ".html", ".htm"));

    public string? Read(ParseResult parsed)
    {
        var path = parsed.GetValue(Option);
        if (path is not null)
        {
            _check(path);
            RequireOwn(path, parsed);
        }

        return path;
    }

    /// <summary>Only a GeoPackage can take several results, or a result beside an input.</summary>
    private static void RequireOwn(string path, ParseResult parsed)
    {
        var mentions = parsed.Tokens.Where(token => token.Type == TokenType.Argument)
            .SelectMany(token => new[] { token.Value, token.Value.Split('=', 2)[^1] }.Distinct())
            .Count(text => text.Length > 0 && Path.GetFullPath(text) == Path.GetFullPath(path));
        if (mentions > 1 && !path.EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase))
        {
            throw new CorridorException(
                Reason.InvalidArgument,
                $"{path} is named twice, so one file would replace the other. Choose another name.");
        }
    }
}
