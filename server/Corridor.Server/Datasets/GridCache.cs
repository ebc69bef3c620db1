using System.Diagnostics.Metrics;
using Corridor.Core.Networks;
using Corridor.Server.Calls;
using Microsoft.Extensions.Caching.Memory;

namespace Corridor.Server.Datasets;

/// <summary>Decoded cost grids, so that a second query on a terrain skips the reading. Calls share them.</summary>
internal sealed class GridCache(ServerLimits limits, Telemetry telemetry) : IDisposable
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(1);

    private readonly MemoryCache _grids = new(
        new MemoryCacheOptions { SizeLimit = (long)(limits.CacheMegabytes * 1e6), CompactionPercentage = 0.5 });

    private readonly Counter<long> _lookups = telemetry.Meter.CreateCounter<long>("corridor.cache.lookups");

    public IReadOnlyList<CostGrid> Get(Func<object> makeKey, Func<IReadOnlyList<CostGrid>> read)
    {
        if (limits.CacheMegabytes == 0)
        {
            return read();
        }

        var key = makeKey();
        var grids = _grids.Get<IReadOnlyList<CostGrid>>(key);
        _lookups.Add(1, new KeyValuePair<string, object?>("hit", grids is not null));
        return grids ?? _grids.Set(key, grids = read(), new MemoryCacheEntryOptions
        {
            Size = grids.Sum(grid => grid.Bytes),
            SlidingExpiration = Lifetime,
        });
    }

    public void Dispose() => _grids.Dispose();
}
