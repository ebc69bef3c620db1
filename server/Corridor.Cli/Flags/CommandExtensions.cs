using System.CommandLine;

namespace Corridor.Cli.Flags;

internal static class CommandExtensions
{
    public static void AddAll(this Command command, params Option[] options) => Array.ForEach(options, command.Add);
}
