using System.Security.Cryptography;
using System.Text;
using Corridor.Core;
using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Corridor.Server.Calls;

/// <summary>Where the server has a token, Corridor's calls need it. Health and reflection stay open.</summary>
internal sealed class TokenInterceptor(ServerOptions options) : Interceptor
{
    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        Authenticate(context);
        return continuation(request, context);
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation)
    {
        Authenticate(context);
        return continuation(request, responseStream, context);
    }

    private void Authenticate(ServerCallContext context)
    {
        if (options.Token is null || context.Method.StartsWith("/grpc.", StringComparison.Ordinal))
        {
            return;
        }

        var given = Encoding.UTF8.GetBytes(context.GetHttpContext().Request.Headers.Authorization.ToString());
        if (!CryptographicOperations.FixedTimeEquals(given, Encoding.UTF8.GetBytes($"Bearer {options.Token}")))
        {
            throw new CorridorException(
                Reason.Unauthenticated,
                "This server needs its token. Set CORRIDOR_TOKEN, or send the header \"Authorization: Bearer TOKEN\".");
        }
    }
}
