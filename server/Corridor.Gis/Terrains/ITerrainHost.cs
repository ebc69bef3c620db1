using Corridor.Core.Networks;
using Corridor.Gis.Coordinates;

namespace Corridor.Gis.Terrains;

/// <summary>What a terrain asks of its owner before it reads any cell.</summary>
public interface ITerrainHost
{
    /// <summary>Waits for the memory, or refuses it.</summary>
    /// <param name="what">What needs it, in the plural.</param>
    void Reserve(double bytes, string what, string remedy);

    /// <summary>The grids of a window, read now or kept from before.</summary>
    IReadOnlyList<CostGrid> Grids(Window window, Func<IReadOnlyList<CostGrid>> read);
}
