using Corridor.V1;

namespace Corridor.Cli.Output;

/// <summary>A front in a few lines.</summary>
internal static class FrontText
{
    /// <param name="summary">Null if the run was interrupted.</param>
    public static void Print(StreamedFront front, FrontSummary? summary)
    {
        var points = front.Points;
        var time = summary is null ? "" : $" in {summary.Effort.SolveSeconds:0.00} s";
        Console.WriteLine($"{Report.Count(points.Count, "route")}{time}. {Quality(summary?.StopReason, front.Gap)}");
        Console.WriteLine($"  {"rank",6} {"cost_1",14} {"cost_2",14} {"length",11}  best for weights on cost_1");
        foreach (var index in Enumerable.Range(0, 5).Select(part => part * (points.Count - 1) / 4).Distinct())
        {
            var point = points[index];
            Console.WriteLine(
                $"  {index + 1,6} {point.Costs[0],14:G8} {point.Costs[1],14:G8} {Report.Length(point.LengthMeters),11}"
                + $"  {point.Weights.Min:0.0000} to {point.Weights.Max:0.0000}");
        }
    }

    private static string Quality(StopReason? reason, double gap)
    {
        var proof = double.IsFinite(gap)
            ? $"for any weights the best of them is within {100 * gap:G3}% of the optimum (gap {gap:G3})."
            : "no gap is proven yet.";
        return reason switch
        {
            StopReason.Finished => "This is the whole supported front (gap 0).",
            StopReason.GapReached => $"Stopped at the gap limit: {proof}",
            StopReason.PointLimit => $"Stopped at the point limit: {proof}",
            StopReason.TimeLimit => $"Stopped at the time limit: {proof}",
            _ => $"Interrupted: {proof}",
        };
    }
}
