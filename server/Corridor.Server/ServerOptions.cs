namespace Corridor.Server;

public sealed record ServerOptions
{
    public const int DefaultGrpcPort = 7411;
    public const int DefaultHttpPort = 7412;

    /// <summary>0 takes a free port.</summary>
    public int GrpcPort { get; init; }

    /// <summary>
    /// For JSON. Without TLS one port cannot serve both HTTP versions. 0 takes a free port, null none.
    /// </summary>
    public int? HttpPort { get; init; }

    /// <summary>If set, each call must carry it as a bearer token.</summary>
    public string? Token { get; init; }

    /// <summary>The folders whose files requests may name.</summary>
    public IReadOnlyList<string> DataRoots { get; init; } = [];

    /// <summary>The server belongs to the one program that holds its token, and reads any file for it.</summary>
    public bool IsPrivate { get; init; }
}
