namespace Corridor.Core.Networks;

/// <summary>The steps that leave a cell: straight ones, then diagonals too, then knight's moves too.</summary>
public enum Neighborhood
{
    Four = 4,
    Eight = 8,
    Sixteen = 16,
}

/// <summary>Whether a diagonal step may slip between two barrier cells that touch at a corner.</summary>
public enum Corners
{
    Sealed,
    Open,
}
