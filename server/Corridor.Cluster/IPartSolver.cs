namespace Corridor.Cluster;

/// <summary>Does the work on each silo. What parts and their results mean is its own business.</summary>
public interface IPartSolver
{
    /// <summary>How many parts it can solve at once.</summary>
    int Cores { get; }

    /// <summary>A part may be solved more than once. An exception means that it should be tried again.</summary>
    Task<byte[]> SolveAsync(byte[] part, IFileSource files, CancellationToken cancellation);
}

/// <summary>The files of the server that has started a job.</summary>
public interface IFileSource
{
    Task<long> SizeAsync(string sha256);

    /// <summary>The next megabyte or so.</summary>
    Task<byte[]> ReadAsync(string sha256, long offset);
}
