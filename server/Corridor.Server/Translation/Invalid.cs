using Corridor.Core;

namespace Corridor.Server.Translation;

internal static class Invalid
{
    public static CorridorException Argument(string message) => new(Reason.InvalidArgument, message);

    /// <param name="what">As the start of a sentence.</param>
    public static T IfNegative<T>(T value, string what)
        where T : System.Numerics.INumber<T> =>
        value >= T.Zero ? value : throw Argument($"{what} of {value} is not possible. Give zero or more.");

    public static double IfNoLength(double meters, string what) =>
        meters is >= 0 and <= 1e8
            ? meters
            : throw Argument($"{what} of {meters} m is not possible. Give 0 to 100,000 km.");

    /// <summary>For an enum value from a newer API than this server's.</summary>
    public static CorridorException Choice<T>(string field, T value)
        where T : struct, Enum =>
        Argument($"This server does not know {field} {value}. Choose another, or update the server.");
}
