using System.Net;
using Corridor.Core;
using Corridor.Server.Calls;
using Corridor.Server.Datasets;
using Corridor.Server.Services;
using Corridor.Server.Streaming;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Corridor.Server;

/// <summary>A running server on the loopback address. Disposing it cancels its calls and stops it.</summary>
public sealed class CorridorServer : IAsyncDisposable
{
    private const int MaxRequestBytes = 64 << 20;

    private readonly WebApplication _app;
    private ListenOptions? _grpc;
    private ListenOptions? _http;

    private CorridorServer(ServerOptions options)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Listen(kestrel, options));
        builder.Logging.AddSimpleConsole().AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        AddServices(builder.Services, options);
        _app = builder.Build();
        _app.MapGrpcService<RouteService>();
        _app.MapGrpcService<AlternativeService>();
        _app.MapGrpcService<TerrainService>();
        _app.MapGrpcService<NetworkService>();
        _app.MapGrpcService<PlanningService>();
        _app.MapGrpcService<UploadService>();
        _app.MapGrpcService<InfoService>();
        _app.MapGrpcReflectionService();
        _app.MapGrpcHealthChecksService();
    }

    public Uri GrpcAddress => new($"http://{_grpc!.IPEndPoint}");

    public Uri? HttpAddress => _http is null ? null : new Uri($"http://{_http.IPEndPoint}");

    public static async Task<CorridorServer> StartAsync(ServerOptions options, CancellationToken cancellation = default)
    {
        if (options.IsPrivate && options.Token is null)
        {
            throw new ArgumentException("A private server needs a token.", nameof(options));
        }

        DataRoots.RequireFolders(options.DataRoots);
        WarmUp.Begin();
        var server = new CorridorServer(options);
        try
        {
            await server._app.StartAsync(cancellation);
            return server;
        }
        catch (IOException exception)
        {
            await server._app.DisposeAsync();
            throw new CorridorException(
                Reason.InvalidArgument, $"{exception.Message} Choose other ports with --grpc-port and --http-port.");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private static void AddServices(IServiceCollection services, ServerOptions options)
    {
        services.AddSingleton<IHostLifetime, OwnedLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1))
            .AddSingleton(options)
            .AddSingleton<DataRoots>()
            .AddSingleton<UploadStore>()
            .AddSingleton<RasterSources>()
            .AddSingleton<DataFiles>()
            .AddSingleton<Solves>()
            .AddRouting()
            .AddGrpcReflection();
        services.AddGrpcHealthChecks().AddCheck("corridor", () => HealthCheckResult.Healthy());
        var grpc = services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = MaxRequestBytes;
            grpc.Interceptors.Add<ErrorInterceptor>();
            grpc.Interceptors.Add<TokenInterceptor>();
        });
        if (options.HttpPort is not null)
        {
            grpc.AddJsonTranscoding(json =>
                json.TypeRegistry = TypeRegistry.FromMessages(Google.Rpc.ErrorInfo.Descriptor));
        }
    }

    private void Listen(KestrelServerOptions kestrel, ServerOptions options)
    {
        kestrel.Limits.MaxRequestBodySize = MaxRequestBytes;
        kestrel.Listen(IPAddress.Loopback, options.GrpcPort, port => (_grpc = port).Protocols = HttpProtocols.Http2);
        if (options.HttpPort is { } httpPort)
        {
            kestrel.Listen(IPAddress.Loopback, httpPort, port => (_http = port).Protocols = HttpProtocols.Http1);
        }
    }

    /// <summary>The server's owner decides when it stops, so the host must not take Ctrl+C for itself.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
