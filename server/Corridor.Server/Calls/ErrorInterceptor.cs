using System.Text.Json;
using Corridor.Core;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.Extensions.Logging;

namespace Corridor.Server.Calls;

/// <summary>Turns every failure into a google.rpc.Status with a stable reason. Only faults are logged.</summary>
internal sealed partial class ErrorInterceptor(ILogger<ErrorInterceptor> logger) : Interceptor
{
    public static string NameOf(Reason reason) => JsonNamingPolicy.SnakeCaseUpper.ConvertName(reason.ToString());

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            return await continuation(request, context);
        }
        catch (Exception exception) when (exception is not RpcException)
        {
            throw Translate(exception, context);
        }
    }

    public override async Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            await continuation(request, responseStream, context);
        }
        catch (Exception exception) when (exception is not RpcException)
        {
            throw Translate(exception, context);
        }
    }

    private static Code CodeOf(Reason reason) => reason switch
    {
        Reason.FileNotFound or Reason.UploadNotFound => Code.NotFound,
        Reason.PathNotAllowed => Code.PermissionDenied,
        Reason.NoRoute or Reason.Infeasible or Reason.GdalMissing => Code.FailedPrecondition,
        Reason.TooLarge => Code.ResourceExhausted,
        Reason.Unauthenticated => Code.Unauthenticated,
        _ => Code.InvalidArgument,
    };

    private static RpcException Error(Code code, string reason, string message) => new Google.Rpc.Status
    {
        Code = (int)code,
        Message = message,
        Details = { Any.Pack(new ErrorInfo { Domain = "corridor", Reason = reason }) },
    }.ToRpcException();

    private static RpcException Error(Reason reason, string message) =>
        Error(CodeOf(reason), NameOf(reason), message);

    private RpcException Translate(Exception exception, ServerCallContext context)
    {
        switch (exception)
        {
            case CorridorException known:
                return Error(known.Reason, known.Message);
            case OutOfMemoryException:
                return Error(Reason.TooLarge, "The server ran out of memory. Crop the input or use fewer threads.");
            case var _ when context.CancellationToken.IsCancellationRequested:
                return Error(Code.Cancelled, "CANCELLED", "The call was cancelled.");
            default:
                LogFault(context.Method, exception);
                return Error(
                    Code.Internal,
                    "INTERNAL",
                    $"Corridor failed: {exception.Message} This is a fault; please report it with the server's log.");
        }
    }

    [LoggerMessage(LogLevel.Error, "{Method} failed")]
    private partial void LogFault(string method, Exception exception);
}
