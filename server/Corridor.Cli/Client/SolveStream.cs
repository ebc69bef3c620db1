using Corridor.Cli.Output;
using Corridor.Gis;
using Corridor.Gis.Coordinates;
using Corridor.V1;
using Grpc.Core;

namespace Corridor.Cli.Client;

/// <summary>Follows a solving call: shows its progress and notices, and hands each event to the command.</summary>
internal sealed class SolveStream
{
    private Grid? _grid;

    public bool WasInterrupted { get; private set; }

    /// <summary>Where the results lie. Known before any of them arrives.</summary>
    public GridFrame Frame => field ??= new GridFrame(
        _grid!.Rows,
        _grid.Columns,
        GeoTransform.From(_grid.GeoTransform),
        _grid.Crs.Length > 0 && GdalLibrary.Description is not null ? Crs.Parse(_grid.Crs) : null);

    /// <summary>Returns at the end of the stream, or at Ctrl+C with whatever has arrived.</summary>
    public static async Task<SolveStream> FollowAsync<TEvent>(
        AsyncServerStreamingCall<TEvent> call, Action<TEvent> onEvent, CancellationToken cancellation)
        where TEvent : ISolveEvent
    {
        var stream = new SolveStream();
        try
        {
            await ProgressBar.ShowAsync(async bar =>
            {
                await foreach (var next in call.ResponseStream.ReadAllAsync(cancellation))
                {
                    stream._grid ??= next.Grid;
                    bar.Show(next);
                    onEvent(next);
                }
            });
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            stream.WasInterrupted = true;
        }
        finally
        {
            call.Dispose();
        }

        return stream;
    }
}
