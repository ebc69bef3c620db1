using System.Diagnostics;
using Corridor.Core.Fronts;

namespace Corridor.Server.Streaming;

/// <summary>Estimates how far a front has come: the share of whichever limit is nearest.</summary>
internal sealed class FrontProgress(FrontOptions options, string noun)
{
    /// <summary>The gap falls by about the same factor in equal times, and fronts finish near this one.</summary>
    private const double FinalGap = 1e-7;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private int _points;

    public (string Stage, double Fraction) After<TSolution>(FrontUpdate<TSolution> update)
    {
        _points += update.Added.Count - update.Withdrawn.Count;
        var byGap = Math.Log(update.Gap) / Math.Log(Math.Clamp(options.MaxGap, FinalGap, 0.5));
        var byPoints = (double)_points / options.MaxPoints;
        var byTime = _clock.Elapsed / options.TimeLimit;
        var gap = double.IsFinite(update.Gap) ? $", gap {100 * update.Gap:0.####}%" : "";
        return ($"{_points} {noun}{(_points == 1 ? "" : "s")}{gap}", Math.Max(byGap, Math.Max(byPoints, byTime)));
    }
}
