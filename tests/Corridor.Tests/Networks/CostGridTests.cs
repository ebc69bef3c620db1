using Corridor.Core.Networks;

namespace Corridor.Tests.Networks;

public sealed class CostGridTests
{
    [Fact]
    public void A_compact_grid_widens_without_losing_a_digit()
    {
        double[][] rows = [[1, 256, double.NaN], [257, 0.5, 0], [0.1, 1e200, 1e-200]];
        var grid = new CostGrid(3, 3, isCompact: true);
        for (var last = 0; last < rows.Length; last++)
        {
            grid.SetRow(last, rows[last]);
            var stored = Enumerable.Range(0, 3 * (last + 1)).Select(index => grid[new Cell(index / 3, index % 3)]);
            Assert.Equal(rows[..(last + 1)].SelectMany(row => row), stored);
        }
    }
}
