namespace Corridor.Core.Fronts;

/// <summary>When a front's search stops early. Whatever the limits, it finds the front's two ends.</summary>
public sealed record FrontOptions
{
    /// <summary>Stop once the proven gap is at most this fraction.</summary>
    public double MaxGap { get; init; }

    /// <summary>At least 2.</summary>
    public int MaxPoints { get; init; } = int.MaxValue;

    public TimeSpan TimeLimit { get; init; } = Timeout.InfiniteTimeSpan;

    public int Threads { get; init; } = Environment.ProcessorCount;
}
