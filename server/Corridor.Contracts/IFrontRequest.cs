namespace Corridor.V1;

/// <summary>A request that says which points of a front to find.</summary>
public interface IFrontRequest
{
    FrontMethod Method { get; set; }

    FrontLimits Limits { get; set; }

    double Budget { get; set; }

    bool HasBudget { get; }

    int Threads { get; set; }
}

public sealed partial class FindFrontRequest : IFrontRequest;

public sealed partial class SolveBatchRequest : IFrontRequest;

public sealed partial class FindNetworkFrontRequest : IFrontRequest;
