using System.CommandLine;
using System.Net;
using Corridor.Cli.Client;
using Corridor.Cli.Flags;
using Corridor.Core;
using Corridor.Gis;
using Corridor.Server;

namespace Corridor.Cli.Commands;

internal sealed class ServeCommand : Command
{
    public ServeCommand()
        : base("serve", $"Run the server on this machine. If {Connection.TokenVariable} is set, calls need that token.")
    {
        var grpcPort = Port("--grpc-port", "gRPC", ServerOptions.DefaultGrpcPort);
        var httpPort = Port("--http-port", "JSON over HTTP", ServerOptions.DefaultHttpPort);
        var dataRoots = new Option<string[]>("--data-root")
        {
            Description = "A folder whose files requests may name by path. May be repeated.",
            HelpName = "DIR",
        };
        var isPrivate = new Option<bool>("--private")
        {
            Description = "Serve only the program that starts this one: read any file for the holder of the token, "
                + "and stop when standard input closes.",
        };
        this.AddAll(grpcPort, httpPort, dataRoots, isPrivate);
        SetAction((parsed, cancellation) =>
        {
            var options = new ServerOptions
            {
                GrpcPort = parsed.GetValue(grpcPort),
                HttpPort = parsed.GetValue(httpPort),
                DataRoots = parsed.GetValue(dataRoots) ?? [],
                IsPrivate = parsed.GetValue(isPrivate),
                Token = Connection.ConfiguredToken,
            };
            return RunAsync(options, cancellation);
        });
    }

    private static Option<int> Port(string name, string protocol, int byDefault) => new(name)
    {
        Description = $"The port for {protocol}. 0 takes a free one.",
        HelpName = "PORT",
        DefaultValueFactory = _ => byDefault,
    };

    private static async Task<int> RunAsync(ServerOptions options, CancellationToken cancellation)
    {
        Validate(options);
        await using var server = await CorridorServer.StartAsync(options, cancellation);

        // The QGIS plugin reads the first two lines.
        Console.WriteLine($"gRPC: {server.GrpcAddress.OriginalString}");
        Console.WriteLine($"HTTP: {server.HttpAddress!.OriginalString}");
        Console.WriteLine(GdalLibrary.Description ?? "GDAL was not found, so only inline rasters will work.");

        // The system closes the pipe however the parent ends, so a private server cannot outlive it.
        var end = options.IsPrivate
            ? Console.OpenStandardInput().CopyToAsync(Stream.Null, CancellationToken.None)
            : Task.Delay(Timeout.Infinite, cancellation);
        await end.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitStatus.Done;
    }

    private static void Validate(ServerOptions options)
    {
        if (options is { IsPrivate: true, Token: null })
        {
            throw new CorridorException(
                Reason.InvalidArgument, $"A private server needs a token. Set {Connection.TokenVariable}.");
        }

        foreach (var port in new[] { options.GrpcPort, options.HttpPort })
        {
            if (port is < 0 or > IPEndPoint.MaxPort)
            {
                throw new CorridorException(
                    Reason.InvalidArgument, $"{port} is not a port. Give one from 0 to {IPEndPoint.MaxPort}.");
            }
        }
    }
}
