using System.Runtime.CompilerServices;

namespace Corridor.Cluster;

[Alias("worker")]
internal interface IWorkerGrain : IGrainWithGuidKey
{
    [Alias("cores")]
    Task<int> CoresAsync();

    /// <summary>A stream of one result, because Orleans keeps a stream alive however long it takes.</summary>
    [Alias("solve")]
    IAsyncEnumerable<byte[]> SolveAsync(byte[] part, IFileObserver files, CancellationToken cancellation);
}

[Alias("files")]
internal interface IFileObserver : IGrainObserver
{
    [Alias("size")]
    Task<long> SizeAsync(string sha256);

    [Alias("read")]
    Task<byte[]> ReadAsync(string sha256, long offset);
}

/// <summary>It has no state, so if its silo dies Orleans may start it on any other.</summary>
[CollectionAgeLimit(Minutes = 2)]
internal sealed class WorkerGrain(IPartSolver solver) : Grain, IWorkerGrain
{
    public Task<int> CoresAsync() => Task.FromResult(solver.Cores);

    public async IAsyncEnumerable<byte[]> SolveAsync(
        byte[] part, IFileObserver files, [EnumeratorCancellation] CancellationToken cancellation)
    {
        yield return await Task.Run(() => solver.SolveAsync(part, new RemoteFiles(files), cancellation), cancellation);
    }

    private sealed class RemoteFiles(IFileObserver files) : IFileSource
    {
        public Task<long> SizeAsync(string sha256) => files.SizeAsync(sha256);

        public Task<byte[]> ReadAsync(string sha256, long offset) => files.ReadAsync(sha256, offset);
    }
}
