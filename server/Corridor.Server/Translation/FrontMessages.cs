using Corridor.Core.Fronts;
using Corridor.Core.Networks;
using Corridor.Gis.Coordinates;

namespace Corridor.Server.Translation;

/// <summary>Between the messages of front.proto and the solvers' types.</summary>
internal static class FrontMessages
{
    /// <summary>About 46 days: the longest that a timer can wait, and as good as no limit.</summary>
    private const double LongestTimeLimit = 4e6;

    public static FrontOptions ToOptions(this V1.FindFrontRequest request)
    {
        var limits = request.Limits ?? new V1.FrontLimits();
        if (request.Method is not (V1.FrontMethod.Unspecified or V1.FrontMethod.Supported))
        {
            throw Invalid.Choice("the method", request.Method);
        }

        return new FrontOptions
        {
            MaxGap = limits.MaxGap >= 0 ? limits.MaxGap : throw Invalid.Argument(
                $"A gap of {limits.MaxGap} is not possible. Give a fraction of zero or more, such as 0.01 for 1%."),
            MaxPoints = limits.MaxPoints switch
            {
                0 => int.MaxValue,
                >= 2 => limits.MaxPoints,
                _ => throw Invalid.Argument(
                    $"A limit of {limits.MaxPoints} points is too few. Allow at least 2, for the front's two ends."),
            },
            TimeLimit = limits.TimeLimitSeconds switch
            {
                0 or > LongestTimeLimit => Timeout.InfiniteTimeSpan,
                > 0 => TimeSpan.FromSeconds(limits.TimeLimitSeconds),
                _ => throw Invalid.Argument(
                    $"A time limit of {limits.TimeLimitSeconds} seconds is not possible. Give a positive number."),
            },
            Threads = request.Threads switch
            {
                0 => Environment.ProcessorCount,
                > 0 => Math.Min(request.Threads, Environment.ProcessorCount),
                _ => throw Invalid.Argument($"{request.Threads} threads cannot run. Allow at least 1."),
            },
        };
    }

    public static V1.FrontUpdate ToMessage(this FrontUpdate<Route> update, GridFrame frame) => new()
    {
        Added = { update.Added.Select(point => point.ToMessage(frame)) },
        Revised =
        {
            update.Revised.Select(point => new V1.FrontRevision { Id = point.Id, Weights = point.Weights.ToMessage() }),
        },
        WithdrawnIds = { update.Withdrawn },
        Gap = update.Gap,
    };

    public static V1.FrontSummary ToSummary<TSolution>(this Front<TSolution> front, V1.Effort effort) => new()
    {
        StopReason = front.StopReason switch
        {
            StopReason.Finished => V1.StopReason.Finished,
            StopReason.GapReached => V1.StopReason.GapReached,
            StopReason.PointLimit => V1.StopReason.PointLimit,
            StopReason.TimeLimit => V1.StopReason.TimeLimit,
            _ => V1.StopReason.Cancelled,
        },
        Gap = front.Gap,
        PointCount = front.Points.Count,
        SolveCount = front.Solves,
        Effort = effort,
    };

    private static V1.FrontPoint ToMessage(this FrontPoint<Route> point, GridFrame frame) => new()
    {
        Id = point.Id,
        Costs = { point.Costs.First, point.Costs.Second },
        Weights = point.Weights.ToMessage(),
        LengthMeters = point.Solution.LengthMeters,
        GeometryWkb = point.Solution.ToWkb(frame),
    };

    private static V1.WeightRange ToMessage(this WeightRange range) => new() { Min = range.Min, Max = range.Max };
}
