using Corridor.V1;

namespace Corridor.Cli.Output;

/// <summary>A front in a few lines.</summary>
internal static class FrontText
{
    /// <param name="summary">Null if the run was interrupted.</param>
    public static void Print(ILimitedRequest request, StreamedFront front, FrontSummary? summary, string noun)
    {
        var (points, search) = (front.Points, request as IFrontRequest ?? new FindFrontRequest());
        var time = summary is null ? "" : $" in {summary.Effort.SolveSeconds:0.00} s";
        Console.WriteLine(
            $"{Report.Count(points.Count, noun)}{time}. {Stop(summary?.StopReason)}{Proof(search, front.Gap)}");
        if (points[0].Region is not null)
        {
            PrintWidest(points);
            return;
        }

        if (summary is not null && !search.HasBudget)
        {
            var counts = points.CountBy(Status).Select(count => $"{count.Value:N0} {count.Key}");
            Console.WriteLine($"Of them {string.Join(", ", counts)}. BUSS area {summary.BussArea:G8}.");
        }

        if (search.Method == FrontMethod.Complete && summary?.Unsearched is [_, ..] spans)
        {
            var listed = spans.OrderBy(span => span.From - span.To).Take(3)
                .Select(span => $"{span.From:G8} to {span.To:G8}");
            var others = spans.Count > 3 ? $" and in {spans.Count - 3} narrower stretches" : "";
            Console.WriteLine(
                $"Routes may be missing at cost_1 {string.Join(", ", listed)}{others}. The rest is proven.");
        }

        Console.WriteLine($"  {"rank",6} {"cost_1",14} {"cost_2",14} {"length",11}  best for weights on cost_1");
        foreach (var index in Enumerable.Range(0, 5).Select(part => part * (points.Count - 1) / 4).Distinct())
        {
            var point = points[index];
            var length = point.GeometryWkb.IsEmpty ? "" : Report.Length(point.LengthMeters);
            Console.WriteLine(
                $"  {index + 1,6} {point.Costs[0],14:G8} {point.Costs[1],14:G8} {length,11}"
                + (point.Weights is { } weights ? $"  {weights.Min:0.0000} to {weights.Max:0.0000}" : ""));
        }
    }

    public static string Status(FrontPoint point) => point.Status.ToString().ToLowerInvariant();

    public static string Stop(StopReason? reason) => reason switch
    {
        StopReason.Finished => "",
        StopReason.GapReached => "Stopped at the gap limit. ",
        StopReason.PointLimit => "Stopped at the point limit. ",
        StopReason.TimeLimit => "Stopped at the time limit. ",
        StopReason.MemoryLimit => "Stopped at the memory limit. ",
        _ => "Interrupted. ",
    };

    private static void PrintWidest(IReadOnlyList<FrontPoint> points)
    {
        Console.WriteLine(
            $"  {"rank",6} {"cost_1",14} {"cost_2",14} {"cost_3",14}  best for this share of all weights");
        foreach (var (index, point) in points.Index().OrderByDescending(one => one.Item.Region.Share).Take(5))
        {
            var costs = string.Join(' ', point.Costs.Select(cost => $"{cost,14:G8}"));
            Console.WriteLine($"  {index + 1,6} {costs}  {100 * point.Region.Share:0.0}%");
        }
    }

    private static string Proof(IFrontRequest request, double gap)
    {
        var isSupported = request.Method is FrontMethod.Unspecified or FrontMethod.Supported;
        var (percent, figure) = ($"{100 * gap:G3}%", $"(gap {gap:G3})");
        return gap switch
        {
            double.PositiveInfinity => "No gap is proven yet.",
            0 when request.HasBudget => "It is the best within the budget (gap 0).",
            _ when request.HasBudget => $"It is within {percent} of the best within the budget {figure}.",
            0 => $"This is the whole {(isSupported ? "supported " : "")}front (gap 0).",
            _ when isSupported => $"For any weights the best of them is within {percent} of the optimum {figure}.",
            _ => $"Every Pareto-optimal route has one of them within {percent} of both its costs {figure}.",
        };
    }
}
