using Corridor.Gis.Coordinates;
using Corridor.Gis.Results;
using Corridor.V1;
using NetTopologySuite.Geometries;
using Feature = Corridor.Gis.Results.Feature;

namespace Corridor.Cli.Output;

/// <summary>The columns of the results on roads. Users' programs read them, so they are only ever added to.</summary>
internal static class PlanningTables
{
    public static FeatureTable Matrix(IEnumerable<Feature> rows, bool hasRoutes, Crs? crs) => new(
        "travel_matrix",
        hasRoutes ? OgcGeometryType.LineString : null,
        crs,
        [Text("origin"), Text("destination"), new("cost"), new("length_m"), new("time_s"), Text("status")],
        rows);

    public static Feature Row(Trip trip) => new(
        trip.GeometryWkb.Memory,
        trip.OriginId,
        trip.DestinationId,
        trip.HasCost ? trip.Cost : null,
        trip.HasLengthMeters ? trip.LengthMeters : null,
        trip.HasTimeSeconds ? trip.TimeSeconds : null,
        trip.HasCost ? "ok" : "no_route");

    public static FeatureTable Sites(SitePlan plan, Crs? crs) => Table(
        "sites",
        OgcGeometryType.Point,
        crs,
        [Text("site"), new("load"), Whole("demand_count"), Whole("fixed")],
        plan.Sites.Select(
            site => new Feature(site.GeometryWkb.Memory, site.Id, site.Load, site.DemandCount, site.Fixed ? 1 : 0)));

    public static FeatureTable Allocations(SitePlan plan, Crs? crs) => Table(
        "allocation",
        OgcGeometryType.LineString,
        crs,
        [Text("demand"), Text("site"), new("weight"), new("cost")],
        plan.Allocations.Select(
            one => new Feature(one.GeometryWkb.Memory, one.DemandId, one.SiteId, one.Weight, one.Cost)));

    public static FeatureTable Uncovered(SitePlan plan, Crs? crs) => Table(
        "uncovered",
        OgcGeometryType.Point,
        crs,
        [Text("demand"), new("weight")],
        plan.Uncovered.Select(one => new Feature(one.GeometryWkb.Memory, one.DemandId, one.Weight)));

    public static FeatureTable Curve(IEnumerable<SiteChoice> choices) => new(
        "curve",
        null,
        null,
        [Whole("sites_count"), new("objective"), new("bound"), new("gap"), new("benefit"), Text("sites")],
        choices.Select(one => new Feature(
            default,
            one.SiteIds.Count,
            one.Score.Objective,
            one.Score.Bound,
            double.IsFinite(one.Score.Gap) ? one.Score.Gap : null,
            one.Benefit,
            string.Join(';', one.SiteIds))));

    public static FeatureTable Visits(VehiclePlan plan, Crs? crs) => Table(
        "stops",
        OgcGeometryType.Point,
        crs,
        [Whole("vehicle"), Whole("sequence"), Text(
            "stop"), new("demand"), new("arrival_s"), new("start_s"), new("departure_s"), Text("arrival")],
        plan.Tours.SelectMany(tour => tour.Visits.Select((visit, at) => new Feature(
            visit.GeometryWkb.Memory,
            tour.Vehicle,
            at + 1,
            visit.StopId,
            visit.Demand,
            visit.ArrivalSeconds,
            visit.StartSeconds,
            visit.DepartureSeconds,
            Report.Clock(visit.ArrivalSeconds)))));

    public static FeatureTable Tours(VehiclePlan plan, Crs? crs) => Table(
        "routes",
        OgcGeometryType.LineString,
        crs,
        [Whole("vehicle"), Text(
            "fleet"), Text("depot"), Whole("stops"), new("load"), new("cost"), new("departure_s"), new("return_s")],
        plan.Tours.Select(tour => new Feature(
            tour.GeometryWkb.Memory,
            tour.Vehicle,
            tour.FleetId,
            tour.DepotId,
            tour.Visits.Count,
            tour.Load,
            tour.Cost,
            tour.DepartureSeconds,
            tour.ReturnSeconds)));

    public static FeatureTable Unserved(VehiclePlan plan, Crs? crs) => Table(
        "unserved",
        OgcGeometryType.Point,
        crs,
        [Text("stop"), Text("reason"), Text("message")],
        plan.Unserved.Select(stop => new Feature(stop.GeometryWkb.Memory, stop.StopId, stop.Reason, stop.Message)));

    private static Field Text(string name) => new(name, FieldKind.Text);

    private static Field Whole(string name) => new(name, FieldKind.Whole);

    /// <summary>Places that only a matrix names make a plain table.</summary>
    private static FeatureTable Table(
        string name, OgcGeometryType kind, Crs? crs, Field[] fields, IEnumerable<Feature> rows) =>
        new(name, rows.Any() && rows.All(row => row.Wkb.IsEmpty) ? null : kind, crs, fields, rows);
}
