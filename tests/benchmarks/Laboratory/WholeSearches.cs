using Corridor.Core.Fronts;
using Corridor.Core.Networks;

namespace Laboratory;

/// <summary>
/// The first paper's method, without barriers: Dijkstra's search with a heap, over all cells, for each weight.
/// </summary>
internal sealed class WholeSearches(RasterNetwork network, Cell origin, Cell destination) : IWeightedProblem<int[]>
{
    private static readonly (int Down, int Across)[] Steps =
    [
        .. Enumerable.Range(0, 25).Select(at => (Down: (at / 5) - 2, Across: (at % 5) - 2))
            .Where(step => (step.Down * step.Down) + (step.Across * step.Across) is 1 or 2 or 5),
    ];

    private readonly int _columns = network.Columns;

    private readonly double[][] _costs = [.. network.Costs.Select(grid => Enumerable.Range(0, grid.Rows * grid.Columns)
        .Select(at => grid[new Cell(at / grid.Columns, at % grid.Columns)]).ToArray())];

    private long _settled;

    public int ObjectiveCount => 2;

    public long Settled => _settled;

    public Solved<int[]> Solve(double[] weights, CancellationToken cancellation)
    {
        double[] blend = [.. _costs[0].Zip(_costs[1], (first, second) => (weights[0] * first) + (weights[1] * second))];
        var (distances, parents) = (Array.ConvertAll(blend, _ => double.PositiveInfinity), new int[blend.Length]);
        var (start, end) = ((origin.Row * _columns) + origin.Column, (destination.Row * _columns) + destination.Column);
        var (queue, rows, settled) = (new PriorityQueue<int, double>([(start, distances[start] = 0)]), network.Rows, 0);
        while (queue.TryDequeue(out var cell, out var distance) && cell != end)
        {
            if (distance > distances[cell])
            {
                continue;
            }

            settled++;
            var (row, column) = Math.DivRem(cell, _columns);
            foreach (var (down, across) in Steps)
            {
                var next = cell + (down * _columns) + across;
                if ((uint)(row + down) < rows && (uint)(column + across) < _columns && distances[next] > distance
                    && distance + Price(blend, cell, down, across) is var offer && offer < distances[next])
                {
                    parents[next] = cell;
                    queue.Enqueue(next, distances[next] = offer);
                }
            }
        }

        Interlocked.Add(ref _settled, settled);
        List<int> route = [end];
        while (route[^1] != start)
        {
            route.Add(parents[route[^1]]);
        }

        return new([.. _costs.Select(costs => route.Zip(route.Skip(1), (one, other) => Price(
            costs,
            one,
            (other / _columns) - (one / _columns),
            (other % _columns) - (one % _columns))).Sum())],
            [.. route]);
    }

    private double Price(double[] costs, int cell, int down, int across)
    {
        var (next, length) = (cell + (down * _columns) + across, Math.Sqrt((down * down) + (across * across)));
        var half = (down / 2 * _columns) + (across / 2);
        return half == 0
            ? (costs[cell] + costs[next]) / 2 * length
            : (costs[cell] + costs[next] + costs[cell + half] + costs[next - half]) / 4 * length;
    }
}
