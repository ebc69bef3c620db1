using System.Runtime.InteropServices;

namespace Corridor.Gis.Native;

/// <summary>Keeps GDAL's messages off the console, and holds each thread's first failure, which is the cause.</summary>
internal static class GdalErrors
{
    private const int Failure = 3;

    [ThreadStatic]
    private static string? _first;

    public static unsafe void Capture() => Gdal.CPLSetErrorHandler(&Record);

    /// <summary>The first failure on this thread since the last call, without a final stop, or null.</summary>
    public static string? Take()
    {
        var message = _first;
        _first = null;
        return message?.Trim().TrimEnd('.');
    }

    [UnmanagedCallersOnly]
    private static void Record(int severity, int code, nint message)
    {
        if (severity >= Failure)
        {
            _first ??= Gdal.Text(message);
        }
    }
}
