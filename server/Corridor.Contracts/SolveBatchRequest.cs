namespace Corridor.V1;

public sealed partial class SolveBatchRequest
{
    /// <summary>Whether each pair gets a front, and not one path.</summary>
    public bool IsOfFronts => Terrain?.Costs.Count > 1 || AgainstLength || HasBudget;
}
