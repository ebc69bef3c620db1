using Corridor.Core.Search;

namespace Corridor.Core.NearShortest;

/// <summary>
/// The loopless routes by rising cost. The queue holds, for each beginning, only its cheapest untried move.
/// </summary>
internal static class RankedRoutes
{
    public static IEnumerable<List<int>> Of(SlackGraph graph, MemoryBudget memory, CancellationToken cancellation)
    {
        // A beginning is its last move, the beginning before it, and the excess before that move.
        using var beginnings = new PagedList<(int Move, int Before, double Excess)>(memory);
        using var queueMemory = memory.Open();
        var queue = new MinHeap<Reach>();
        var visitedIn = new int[graph.Cells.Length];
        Offer(0, -1, 0);
        for (var turn = 1; queue.TryPop(out var next); turn++)
        {
            cancellation.ThrowIfCancellationRequested();
            List<int> moves = [];
            for (var at = beginnings[next.Node].Before; at >= 0; at = beginnings[at].Before)
            {
                moves.Add(beginnings[at].Move);
                visitedIn[graph.Moves[moves[^1]].To] = turn;
            }

            moves.Reverse();
            for (var at = next.Node; ; at = Add(graph.Moves[moves[^1]].Onward, at, next.Distance))
            {
                var (position, before, excess) = beginnings[at];
                var move = graph.Moves[position];
                if (excess + move.Excess > next.Distance)
                {
                    Offer(position, before, excess);
                    break;
                }

                Offer(position + 1, before, excess);
                if (visitedIn[move.To] == turn)
                {
                    break;
                }

                visitedIn[move.To] = turn;
                moves.Add(position);
                if (move.Onward < 0)
                {
                    yield return moves;
                    break;
                }
            }
        }

        int Add(int move, int before, double excess)
        {
            var index = beginnings.Grow();
            beginnings[index] = (move, before, excess);
            return index;
        }

        void Offer(int move, int before, double excess)
        {
            if (excess + graph.Moves[move].Excess <= graph.Slack)
            {
                queueMemory.Take(48);
                queue.Push(new Reach(excess + graph.Moves[move].Excess, Add(move, before, excess)));
            }
        }
    }
}
