using System.CommandLine;
using System.CommandLine.Parsing;
using Corridor.Core;

namespace Corridor.Cli.Flags;

internal static class CommandExtensions
{
    public static void AddAll(this Command command, params Option[] options) => Array.ForEach(options, command.Add);

    /// <summary>Fails the parse if both flags are given.</summary>
    public static void Refuse(this CommandResult result, Option one, Option other)
    {
        if (result.GetResult(one) is not null && result.GetResult(other) is not null)
        {
            result.AddError($"Give {one.Name} or {other.Name}, not both.");
        }
    }

    public static string? NeedsWidth(this string? footprintFile, V1.Terrain terrain) =>
        footprintFile is null || terrain.WidthMeters > 0
        ? footprintFile
        : throw new CorridorException(Reason.InvalidArgument, "A footprint needs a width. Give --width METERS.");

    /// <summary>For a field of a request where zero is not the same as unset.</summary>
    public static void IfGiven(this ParseResult parsed, Option<double?> option, Action<double> set)
    {
        if (parsed.GetValue(option) is { } value)
        {
            set(value);
        }
    }
}
