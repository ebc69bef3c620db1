using System.CommandLine;
using Corridor.Cli.Client;
using Corridor.Gis.Results;

namespace Corridor.Cli.Flags;

/// <summary>The flags of every solving command: where it runs, and where its results go.</summary>
internal sealed class RunFlags
{
    private readonly Option<string?> _output = new("--output", "-o")
    {
        Description = "Where to write the result: a .gpkg, .geojson or .csv file.",
        HelpName = "FILE",
    };

    private readonly Option<string?> _plot = new("--plot")
    {
        Description = "Where to draw the result: a .png file.",
        HelpName = "FILE",
    };

    private readonly Option<string?> _server = new("--server")
    {
        Description = "Solve on a running server, given by its gRPC address. Local files are uploaded.",
        HelpName = "URL",
    };

    private readonly Option<int> _threads = FlagParsers.Positive<int>(
        "--threads", "N", "The most threads to use. [default: all cores]");

    private readonly Option<bool> _stats = new("--stats")
    {
        Description = "Print the solve's time and work on standard error.",
    };

    public RunFlags(Command command) => command.AddAll(_output, _plot, _server, _threads, _stats);

    /// <summary>Refuses an output that cannot be written now, rather than after the solve.</summary>
    public RunSettings Read(ParseResult parsed)
    {
        var settings = new RunSettings(
            parsed.GetValue(_output),
            parsed.GetValue(_plot),
            parsed.GetValue(_server),
            parsed.GetValue(_threads),
            parsed.GetValue(_stats));
        if (settings.Output is not null)
        {
            ResultFile.RequireWritable(settings.Output);
        }

        if (settings.Plot is not null)
        {
            OutputFile.RequireWritable(settings.Plot, ".png");
        }

        return settings;
    }
}
