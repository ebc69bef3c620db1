using Corridor.Core;

namespace Corridor.Server.Translation;

internal static class Invalid
{
    public static CorridorException Argument(string message) => new(Reason.InvalidArgument, message);

    /// <summary>For an enum value from a newer API than this server's.</summary>
    public static CorridorException Choice<T>(string field, T value)
        where T : struct, Enum =>
        Argument($"This server does not know {field} {value}. Choose another, or update the server.");
}
