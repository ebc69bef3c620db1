namespace Corridor.Core;

/// <summary>Why a request has no answer. The API sends these names in upper snake case, so they never change.</summary>
public enum Reason
{
    InvalidArgument,
    FileNotFound,
    FileUnreadable,
    FileUnwritable,
    PathNotAllowed,
    UploadNotFound,
    UploadCorrupt,
    GridMismatch,
    NegativeCost,
    EndOutsideRaster,
    EndOnBarrier,
    NoRoute,
    TooLarge,
    GdalMissing,
    Unauthenticated,
    FarFromRoad,
    Infeasible,
    BrowserRefused,
    Busy,
    ShuttingDown,
    DeadlineExceeded,
}

/// <summary>A failure that the user can mend. The message names the input, the value and the remedy.</summary>
public sealed class CorridorException(Reason reason, string message) : Exception(message)
{
    public Reason Reason { get; } = reason;
}
