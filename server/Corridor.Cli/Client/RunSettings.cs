namespace Corridor.Cli.Client;

/// <param name="Server">Null to solve in this process.</param>
/// <param name="Threads">0 for all cores.</param>
internal sealed record RunSettings(
    string? Output,
    string? Plot,
    string? Server = null,
    int Threads = 0,
    bool PrintsStats = false,
    string? Report = null);
