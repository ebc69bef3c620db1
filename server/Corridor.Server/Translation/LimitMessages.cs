using Corridor.Core.Fronts;

namespace Corridor.Server.Translation;

/// <summary>The limits that several requests have. In each, zero means unset.</summary>
internal static class LimitMessages
{
    /// <summary>About 46 days: the longest that a timer can wait, and as good as no limit.</summary>
    public const double LongestTimeLimit = 4e6;

    public static TimeSpan Time(double seconds) => seconds switch
    {
        0 or > LongestTimeLimit => Timeout.InfiniteTimeSpan,
        > 0 => TimeSpan.FromSeconds(seconds),
        _ => throw Invalid.Argument($"A time limit of {seconds} seconds is not possible. Give a positive number."),
    };

    public static V1.StopReason ToMessage(this StopReason reason) => reason switch
    {
        StopReason.Finished => V1.StopReason.Finished,
        StopReason.GapReached => V1.StopReason.GapReached,
        StopReason.PointLimit => V1.StopReason.PointLimit,
        StopReason.TimeLimit => V1.StopReason.TimeLimit,
        StopReason.MemoryLimit => V1.StopReason.MemoryLimit,
        _ => V1.StopReason.Cancelled,
    };
}
