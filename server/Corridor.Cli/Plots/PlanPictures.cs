using Corridor.Cli.Output;
using Corridor.Gis.Coordinates;
using Corridor.V1;
using ScottPlot;
using static Corridor.Cli.Plots.Ink;

namespace Corridor.Cli.Plots;

internal static class PlanPictures
{
    /// <summary>The map, or without geometry the sites' loads, and beside it any curve.</summary>
    public static void DrawSites(
        string file, LocateSitesRequest request, SitePlan plan, IReadOnlyCollection<SiteChoice> curve, Crs? crs) =>
        DrawRow(file, curve.Count > 1 ? 2 : 1, plots =>
        {
            if (plan.Sites[0].GeometryWkb.IsEmpty)
            {
                DrawBars(plots[0], [.. plan.Sites.Select(site => (site.Id, site.Load))], "Weight served");
            }
            else
            {
                DrawAllocation(new Sketch(plots[0], crs, request.Travel.Roads), plan);
            }

            plots[0].Title(Report.Count(plan.Sites.Count, "site"));
            if (curve.Count > 1)
            {
                DrawCurve(plots[1], curve, request.HasRadius);
            }
        });

    public static void DrawTours(string file, VehiclePlan plan, Roads? roads, Crs? crs) => DrawRow(file, 1, plots =>
    {
        plots[0].Title($"{Report.Count(plan.Tours.Count, "vehicle")}, cost {plan.Score.Objective:G6}");
        if (plan.Tours.All(tour => tour.GeometryWkb.IsEmpty))
        {
            DrawBars(plots[0], [.. plan.Tours.Select(tour => ($"Vehicle {tour.Vehicle}", tour.Cost))], "Cost");
            return;
        }

        var map = new Sketch(plots[0], crs, roads);
        foreach (var (index, tour) in plan.Tours.Index())
        {
            map.AddRoute(tour.GeometryWkb, Hues.GetColor(index), width: 2);
            map.AddPoints(
                tour.Visits.Select(visit => visit.GeometryWkb), MarkerShape.FilledCircle, 8, Hues.GetColor(index));
        }

        map.AddPoints(plan.Tours.Select(tour => tour.GeometryWkb), MarkerShape.FilledSquare, 14, Colors.Black, "Depot");
        map.AddPoints(plan.Unserved.Select(stop => stop.GeometryWkb), MarkerShape.Eks, 10, Colors.Black, "Not served");
    });

    private static void DrawAllocation(Sketch map, SitePlan plan)
    {
        foreach (var (index, lines) in plan.Allocations.GroupBy(one => one.SiteId, one => one.GeometryWkb).Index())
        {
            lines.ToList().ForEach(line => map.AddRoute(line, Hues.GetColor(index).WithAlpha(0.5), width: 1));
            map.AddPoints(lines, MarkerShape.FilledCircle, 4, Hues.GetColor(index));
        }

        map.AddPoints(
            plan.Uncovered.Select(one => one.GeometryWkb), MarkerShape.Eks, 5, Color.Gray(130), "Not covered");
        map.AddPoints(plan.Sites.Select(site => site.GeometryWkb), MarkerShape.FilledSquare, 10, Colors.Black, "Site");
    }

    private static void DrawCurve(Plot plot, IReadOnlyCollection<SiteChoice> curve, bool isCovering)
    {
        Coordinates[] points = [.. curve.Select(
            one => new Coordinates(one.SiteIds.Count, one.Benefit * (isCovering ? 100 : 1)))];
        plot.Add.Scatter(points, Ramp.GetColor(0.3)).MarkerSize = 8;
        plot.Axes.Bottom.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { IntegerTicksOnly = true };
        plot.Title("What each site adds");
        plot.XLabel("Sites");
        plot.YLabel(isCovering ? "Weight covered (%)" : "Weighted mean cost");
    }

    private static void DrawBars(Plot plot, (string Name, double Value)[] bars, string label)
    {
        plot.Add.Bars(Array.ConvertAll(bars, bar => bar.Value));
        if (bars.Length <= 12)
        {
            plot.Axes.Bottom.SetTicks(Generate.Consecutive(bars.Length), Array.ConvertAll(bars, bar => bar.Name));
        }

        plot.Axes.Margins(bottom: 0);
        plot.YLabel(label);
    }
}
