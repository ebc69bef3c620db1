namespace Corridor.Core.Networks;

/// <summary>A raster cell, counted from 0 at the top left.</summary>
public readonly record struct Cell(int Row, int Column);
