using Corridor.Core.Networks;
using Corridor.Gis;
using Corridor.Gis.Coordinates;
using Corridor.Server.Streaming;
using Corridor.Server.Translation;

namespace Corridor.Server.Datasets;

/// <summary>A request's terrain and ends, ready for a solver.</summary>
internal sealed record RouteProblem(Terrain Terrain, Site Origin, Site Destination)
{
    public RasterNetwork Network => Terrain.Network;

    public GridFrame Frame => Terrain.Frame;
}

/// <summary>What a tool needs of its terrain.</summary>
/// <param name="CostCount">Of two costs, the second may be left to be the length.</param>
internal sealed record Needs(int CostCount, int BytesPerCell);

internal static class RouteProblems
{
    /// <summary>Also tells the client the grid.</summary>
    public static Terrain Load<TEvent>(
        this RasterSources rasters,
        V1.Terrain? message,
        Needs needs,
        EventStream<TEvent> events,
        CancellationToken cancellation)
        where TEvent : V1.ISolveEvent, new()
    {
        var terrain = rasters.LoadTerrain(message, needs.CostCount, needs.BytesPerCell, events.Notify, cancellation);
        events.Send(() => new TEvent { Grid = terrain.Frame.ToMessage() });
        return terrain;
    }

    public static RouteProblem Load<TEvent>(
        this RasterSources rasters,
        V1.IRouteRequest request,
        Needs needs,
        EventStream<TEvent> events,
        CancellationToken cancellation)
        where TEvent : V1.ISolveEvent, new()
    {
        var terrain = rasters.Load(request.Terrain, needs, events, cancellation);
        return new(
            terrain, terrain.Locate(request.Origin, "origin"), terrain.Locate(request.Destination, "destination"));
    }
}
