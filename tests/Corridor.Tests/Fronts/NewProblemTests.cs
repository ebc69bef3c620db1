using Corridor.Core.Fronts;

namespace Corridor.Tests.Fronts;

public sealed class NewProblemTests
{
    [Fact]
    public void The_example_in_the_manual_finds_its_front()
    {
        var random = new Random(1);
        double[][] items = [.. Enumerable.Range(0, 10).Select(_ => random.GetItems([1.0, 2, 3, 5, 8, 13], 3))];
        var choices = TestGraph.Subsets(items.Length).Where(chosen => chosen.Length == 3);

        Extremes.Match(
            choices.Select(chosen => Extremes.Sum(chosen.Select(at => items[at]))),
            Nise.Solve(new Cheapest(items, 3), new FrontOptions(), null, TestContext.Current.CancellationToken));
    }
}

internal sealed class Cheapest(double[][] items, int count) : IWeightedProblem<double[][]>
{
    public int ObjectiveCount => items[0].Length;

    public Solved<double[][]> Solve(double[] weights, CancellationToken cancellation)
    {
        double[][] chosen = [.. items.OrderBy(item => item.Zip(weights, (c, w) => c * w).Sum()).Take(count)];
        return new([.. weights.Select((_, at) => chosen.Sum(item => item[at]))], chosen);
    }
}
