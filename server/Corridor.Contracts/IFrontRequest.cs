namespace Corridor.V1;

/// <summary>A request for a front that may stop early.</summary>
public interface ILimitedRequest
{
    FrontLimits Limits { get; set; }

    int Threads { get; set; }
}

/// <summary>A request that also says which points of a front to find.</summary>
public interface IFrontRequest : ILimitedRequest
{
    FrontMethod Method { get; set; }

    double Budget { get; set; }

    bool HasBudget { get; }
}

public sealed partial class FindFrontRequest : IFrontRequest;

public sealed partial class SolveBatchRequest : IFrontRequest;

public sealed partial class FindNetworkFrontRequest : IFrontRequest;

public sealed partial class ConnectRegionsRequest : ILimitedRequest;
