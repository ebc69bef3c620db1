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

public sealed partial class FindPathResponse : ISolveEvent;

public sealed partial class FindFrontResponse : ISolveEvent;
