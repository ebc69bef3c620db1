namespace Corridor.Core.Networks;

/// <summary>A route: every cell that it steps on, from the origin to the destination.</summary>
/// <param name="Costs">One for each of the network's cost grids.</param>
public sealed record Route(IReadOnlyList<Cell> Cells, IReadOnlyList<double> Costs, double LengthMeters);
