namespace Corridor.Cluster;

/// <summary>Neither Redis nor the silo port is guarded by Corridor, so both belong on a private network.</summary>
public sealed record ClusterSettings
{
    public bool Enabled { get; init; }

    /// <summary>A connection string of StackExchange.Redis, which may hold a password and ask for TLS.</summary>
    public string Redis { get; init; } = "127.0.0.1:6379";

    /// <summary>Servers with the same name and Redis form one cluster.</summary>
    public string Name { get; init; } = "corridor";

    /// <summary>This machine's address as the other silos reach it.</summary>
    public string SiloAddress { get; init; } = "127.0.0.1";

    public int SiloPort { get; init; } = 7413;
}
