using Corridor.Core;
using Google.Rpc;
using Grpc.Core;

namespace Corridor.Cli;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int Fault = 1;
    public const int BadInput = 2;
    public const int NoSolution = 3;

    /// <summary>What shells give for Ctrl+C.</summary>
    public const int Interrupted = 130;

    public static (int Status, string Message) Explain(Exception exception) => exception switch
    {
        CorridorException known => (known.Reason == Reason.GdalMissing ? Fault : BadInput, known.Message),
        OperationCanceledException => (Interrupted, "Interrupted."),
        RpcException call => call.GetRpcStatus()?.GetDetail<ErrorInfo>()?.Reason switch
        {
            "NO_ROUTE" or "INFEASIBLE" => (NoSolution, call.Status.Detail),
            "INTERNAL" or "GDAL_MISSING" or "CANCELLED" or "BUSY" or "SHUTTING_DOWN" or "DEADLINE_EXCEEDED" =>
                (Fault, call.Status.Detail),
            not null => (BadInput, call.Status.Detail),
            null when call.StatusCode == StatusCode.ResourceExhausted =>
                (BadInput, "The request is larger than the server takes. Send fewer features, or raise its limit."),
            null => (Fault, $"The server did not answer ({CauseOf(call).TrimEnd('.')}). "
                + "Check that it is running, and that --server names its gRPC port, with https if it has TLS."),
        },
        _ => (Fault, $"This is a fault; please report it.\n{exception}"),
    };

    private static string CauseOf(RpcException call) =>
        call.Status.DebugException?.GetBaseException().Message ?? call.Status.Detail;
}
