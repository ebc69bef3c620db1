namespace Corridor.Core.Fronts.Rasters;

/// <summary>A triangle of weights, with bounds at its corners for every route that is the best inside it.</summary>
/// <param name="corners">The first is the newest. Halving the side across from it keeps patches well shaped.</param>
internal sealed class Patch(params Patch.Corner[] corners)
{
    private volatile Patch[]? _halves;
    private long _work;

    public DistanceBounds[] Bounds { get; } = Array.ConvertAll(corners, corner => corner.Bounds);

    public Triple[] Weights { get; } = Array.ConvertAll(corners, corner => corner.Weights);

    /// <summary>The shares of the corners that make the middle of the side to be halved.</summary>
    public static Triple Middle => new(0, 0.5, 0.5);

    /// <summary>The smallest patch that holds some shares of this one's corners, and the shares of its own.</summary>
    public (Patch Patch, Triple Shares) Find(Triple shares)
    {
        var (apex, left, right) = shares;
        return _halves is not { } halves ? (this, shares)
            : left >= right ? halves[0].Find(new Triple(2 * right, apex, left - right))
            : halves[1].Find(new Triple(2 * left, apex, right - left));
    }

    /// <summary>How much of each corner's stored bounds makes the bounds for some shares.</summary>
    public Triple OfBounds(Triple shares) =>
        Triple.From([.. corners.Select((corner, at) => corner.Factor * shares[at])]);

    /// <summary>Counts cells searched here. True, once, when they have come to as many as halving would take.</summary>
    public bool Charge(long cells)
    {
        var price = 2L * Networks.Block.Size * Bounds.Min(bounds => bounds.GridBlocks.Length);
        var work = Interlocked.Add(ref _work, cells);
        return work >= price && work - cells < price;
    }

    public void Halve(Corner middle) =>
        _halves = [new(middle, corners[0], corners[1]), new(middle, corners[0], corners[2])];

    /// <param name="Factor">The bounds times this are those under the weights.</param>
    internal sealed record Corner(Triple Weights, DistanceBounds Bounds, double Factor = 1);
}
