using Corridor.Cli.Client;
using Corridor.Gis.Results;
using Corridor.V1;

namespace Corridor.Cli.Output;

/// <summary>What every solving command does with its result.</summary>
internal static class Report
{
    /// <param name="draw">Draws the picture into a file.</param>
    public static void Deliver(this RunSettings settings, FeatureTable table, Effort? effort, Action<string> draw)
    {
        if (settings.PrintsStats && effort is not null)
        {
            Console.Error.WriteLine($"solve_seconds={effort.SolveSeconds:0.000000}");
            Console.Error.WriteLine($"settled={effort.Settled}");
        }

        if (settings.Output is { } output)
        {
            ResultFile.Write(table, output);
            Console.WriteLine($"Routes:  {Path.GetFullPath(output)}");
        }

        if (settings.Plot is { } plot)
        {
            OutputFile.Replace(plot, draw);
            Console.WriteLine($"Picture: {Path.GetFullPath(plot)}");
        }
    }

    public static string Length(double meters) => meters >= 10_000 ? $"{meters / 1000:0.0} km" : $"{meters:G4} m";

    public static string Count(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
