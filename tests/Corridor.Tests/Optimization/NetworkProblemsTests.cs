using Corridor.Core;
using Corridor.Core.Fronts;
using Corridor.Core.Fronts.Graphs;
using Corridor.Core.Graphs;
using Corridor.Optimization.Networks;

namespace Corridor.Tests.Optimization;

public sealed class NetworkProblemsTests
{
    public static TheoryData<int> Seeds => Check.Seeds(240);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Spanning_trees_match_brute_force(int seed)
    {
        var network = Draw(seed, nodes: 2 + (seed % 5), arcs: 11);
        var graph = network.Graph;
        var trees = TestGraph.Subsets(graph.ArcCount).Where(arcs => arcs.Length == graph.NodeCount - 1 && Spans(arcs));

        Compare(graph, trees.Select(arcs => new ArcChoice(arcs)), () => new SpanningTreeProblem(network));

        bool Spans(int[] arcs)
        {
            HashSet<int> reached = [0];
            foreach (var ends in arcs.SelectMany(_ => arcs).Select(arc => new[] { graph.Tails[arc], graph.Heads[arc] }))
            {
                reached.UnionWith(reached.Overlaps(ends) ? ends : []);
            }

            return reached.Count == graph.NodeCount;
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Assignments_match_brute_force(int seed)
    {
        var network = Draw(seed, nodes: 1 + (seed % 5), arcs: 13);
        var graph = network.Graph;
        var agents = graph.Tails.Distinct().Count();
        var matchings = TestGraph.Subsets(graph.ArcCount).Where(arcs => arcs.Length == agents
            && arcs.DistinctBy(arc => graph.Tails[arc]).Count() == agents
            && arcs.DistinctBy(arc => graph.Heads[arc]).Count() == agents);

        Compare(graph, matchings.Select(arcs => new ArcChoice(arcs)), () => new AssignmentProblem(network));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Flows_match_brute_force(int seed)
    {
        var (random, unit) = (new Random(-seed), seed % 7 == 0 ? 0.25 : 1);
        var network = Draw(seed, nodes: 3 + (seed % 2), arcs: 9);
        var graph = network.Graph;
        var room = Array.ConvertAll(graph.Tails, _ => random.Next(5));
        network = network with
        {
            Capacities = Array.ConvertAll(room, most => most < 3 ? most * unit : double.PositiveInfinity)
        };
        var supplies = new double[graph.NodeCount];
        supplies[0] = -2 * unit;
        supplies[1] += unit;
        supplies[random.Next(1, graph.NodeCount)] += unit;
        var flows = room.Aggregate<int, IEnumerable<double[]>>([[]], (starts, most) => starts.SelectMany(
            start => Enumerable.Range(0, Math.Min(most, 2) + 1).Select(amount => (double[])[.. start, amount * unit])));

        Compare(graph, flows.Where(IsBalanced).Select(ToChoice), () => new FlowProblem(network, supplies));

        bool IsBalanced(double[] flow) => supplies.Index().All(node => node.Item == flow.Select((amount, arc) =>
            (graph.Tails[arc] == node.Index ? amount : 0) - (graph.Heads[arc] == node.Index ? amount : 0)).Sum());

        static ArcChoice ToChoice(double[] flow) => new(
            [.. flow.Index().Where(arc => arc.Item > 0).Select(arc => arc.Index)],
            [.. flow.Where(amount => amount > 0)]);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Removals_match_brute_force(int seed)
    {
        var graph = Draw(2 * seed, nodes: 2 + (seed % 4), arcs: 10).Graph;
        var cuts = TestGraph.Subsets(graph.NodeCount).Where(side => side.Contains(0) && !side.Contains(1))
            .Select(side => Enumerable.Range(0, graph.ArcCount)
                .Where(arc => side.Contains(graph.Tails[arc]) && !side.Contains(graph.Heads[arc])).ToArray())
            .ToList();
        if (cuts.Exists(cut => cut.Length == 0))
        {
            Assert.Equal(
                Reason.NoRoute, Assert.Throws<CorridorException>(() => new InterdictionProblem(graph, 0, 1)).Reason);
            return;
        }

        var front = Solve(new InterdictionProblem(graph, 0, 1));

        Extremes.Match(TestGraph.Subsets(graph.ArcCount).Select(Price), front);
        Assert.All(front.Points, point => Assert.Equal(Price(point.Solution.Arcs), point.AllCosts));

        double[] Price(int[] removed) =>
        [
            cuts.Min(cut => cut.Except(removed).Sum(arc => graph.Costs[0][arc])),
            removed.Sum(arc => graph.Costs[1][arc]),
        ];
    }

    [Fact]
    public void Coarse_rounding_is_no_more_than_it_says()
    {
        var random = new Random(1);
        var reported = Enumerable.Range(0, 200).Select(_ =>
        {
            double[] costs = [.. Enumerable.Range(0, 8).Select(_ => 1 + random.NextDouble())];
            var (choice, rounding) = new WholeCosts([costs], limit: 10, Math.Max)
                .Solve([1], whole => new ArcChoice([Array.IndexOf(whole, whole.Min())]));
            Assert.InRange(costs[choice.Arcs[0]] / costs.Min(), 1, 1 + rounding);
            return rounding;
        });

        Assert.InRange(reported.Max(), 0.05, 0.25);
    }

    [Fact]
    public void A_prohibitive_cost_does_not_blur_the_others()
    {
        double[][] costs = [[1 / 3.0, 1e18, 1 / 7.0, 1 / 9.0], [1 / 9.0, 1e18, 1 / 7.0, 1 / 3.0]];
        var network = Name(new Graph(2, [0, 0, 0, 0], [1, 1, 1, 1], costs));

        Extremes.Match(
            costs[0].Zip(costs[1], (one, other) => new[] { one, other }), Solve(new AssignmentProblem(network)));
    }

    [Fact]
    public void Short_decimals_stay_exact_on_a_large_graph_and_other_costs_widen_the_gap()
    {
        Assert.Equal(0, Gap(cost => cost / 100));
        Assert.InRange(Gap(Math.Sqrt), 1e-11, 1e-6);

        static double Gap(Func<double, double> convert)
        {
            var graph = TestGraph.Random(new Random(1), 6, 60, greatest: 999);
            var costs = graph.Costs.Select(values => values.Select(convert).ToArray());
            var supplies = new double[20_000];
            (supplies[0], supplies[1]) = (1, -1);
            var network = Name(new Graph(supplies.Length, graph.Tails, graph.Heads, [.. costs]));
            return Solve(new FlowProblem(network, supplies)).Gap;
        }
    }

    /// <summary>Odd seeds have three costs. By turns they are whole, short decimals, and neither.</summary>
    private static EdgeNetwork Draw(int seed, int nodes, int arcs)
    {
        var graph = TestGraph.Random(new Random(seed), nodes, arcs, 2 + (seed % 2));
        var unit = new[] { 1, 0.01, Math.PI }[seed % 3];
        var costs = graph.Costs.Select(values => Array.ConvertAll(values, cost => cost * unit));
        return Name(new Graph(nodes, graph.Tails, graph.Heads, [.. costs]));
    }

    private static EdgeNetwork Name(Graph graph)
    {
        var nodes = new Ids();
        Enumerable.Range(0, graph.NodeCount).ToList().ForEach(node => nodes.Add($"{node}"));
        return new EdgeNetwork("edges", nodes, graph, Array.ConvertAll(graph.Tails, _ => double.PositiveInfinity));
    }

    private static Front<ArcChoice> Solve(IWeightedProblem<ArcChoice> problem) =>
        Nise.Solve(problem, new FrontOptions(), null, TestContext.Current.CancellationToken);

    private static void Compare(Graph graph, IEnumerable<ArcChoice> feasible, Func<IWeightedProblem<ArcChoice>> pose)
    {
        var all = feasible.ToDictionary(Key, Price);
        if (all.Count == 0)
        {
            Assert.Equal(Reason.Infeasible, Assert.Throws<CorridorException>(() => Solve(pose())).Reason);
            return;
        }

        var front = Solve(pose());
        Extremes.Match(all.Values, front);
        Assert.All(front.Points, point => Assert.All(
            all[Key(point.Solution)].Zip(point.AllCosts), costs => Check.Near(costs.First, costs.Second)));

        static string Key(ArcChoice choice) =>
            string.Join(' ', choice.Arcs.Select((arc, at) => (arc, choice.Flows?[at])).Order());

        double[] Price(ArcChoice choice) => [.. graph.Costs.Select(
            costs => choice.Arcs.Select((arc, at) => costs[arc] * (choice.Flows?[at] ?? 1)).Sum())];
    }
}
