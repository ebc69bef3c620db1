namespace Corridor.V1;

/// <summary>The front that a stream of updates has described so far.</summary>
public sealed class StreamedFront
{
    private readonly Dictionary<int, FrontPoint> _points = [];

    /// <summary>By rising first cost.</summary>
    public IReadOnlyList<FrontPoint> Points =>
        [.. _points.Values.OrderBy(point => (point.Costs[0], point.Costs.ElementAtOrDefault(1)))];

    public double Gap { get; private set; } = double.PositiveInfinity;

    public void Apply(FrontUpdate update)
    {
        foreach (var id in update.WithdrawnIds)
        {
            _points.Remove(id);
        }

        foreach (var point in update.Added)
        {
            _points[point.Id] = point;
        }

        foreach (var revision in update.Revised)
        {
            var point = _points[revision.Id];
            (point.Weights, point.Region, point.Status) = (revision.Weights, revision.Region, revision.Status);
        }

        Gap = update.Gap;
    }
}
