namespace Corridor.V1;

/// <summary>
/// The events that the streams of all solving calls have. Each is null unless the event is of its kind.
/// </summary>
public interface ISolveEvent
{
    Progress Progress { get; set; }

    Notice Notice { get; set; }

    Grid Grid { get; set; }
}

/// <summary>The events of a call that ends with a plain summary.</summary>
public interface ISummarizedEvent : ISolveEvent
{
    Summary Summary { get; set; }
}

/// <summary>The events of a call whose results include rasters.</summary>
public interface IRasterEvent : ISummarizedEvent
{
    RasterRows Rows { get; set; }
}

public sealed partial class FindFrontResponse : ISolveEvent;

public sealed partial class FindPathResponse : ISummarizedEvent;

public sealed partial class CompareNeighborhoodsResponse : ISummarizedEvent;

public sealed partial class FindAlternativesResponse : ISummarizedEvent;

public sealed partial class AccumulateCostResponse : IRasterEvent;

public sealed partial class MapGatewaysResponse : IRasterEvent;

public sealed partial class FindNearShortestResponse : IRasterEvent;

public sealed partial class SolveBatchResponse : ISummarizedEvent;

public sealed partial class BuildCostSurfaceResponse : IRasterEvent;

public sealed partial class ExplainRoutesResponse : ISummarizedEvent;
