using Corridor.Core;
using Corridor.Gis.Native;

namespace Corridor.Gis.Results;

/// <summary>Output files appear whole or not at all.</summary>
public static class OutputFile
{
    /// <summary>Finds a bad path before the work is done, not after.</summary>
    public static void RequireWritable(string path, params string[] extensions)
    {
        if (!extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new CorridorException(
                Reason.InvalidArgument,
                $"The format of {path} is unknown. End its name with {string.Join(" or ", extensions)}.");
        }

        Guard(path, () =>
        {
            if (Directory.Exists(path))
            {
                throw new IOException("it is a folder");
            }

            File.Create(Beside(path), 1, FileOptions.DeleteOnClose).Dispose();
        });
    }

    public static void CreateFolder(string path) => Guard(path, () => Directory.CreateDirectory(path));

    /// <summary>Has the file written under another name, then moves it into place.</summary>
    public static void Replace(string path, Action<string> write) => Guard(path, () =>
    {
        var temporary = Beside(path);
        try
        {
            write(temporary);
            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    });

    /// <summary>Turns a failure to write into an error that names the file.</summary>
    internal static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            var cause = exception is DirectoryNotFoundException ? "its folder does not exist" : exception.Message;
            throw new CorridorException(
                Reason.FileUnwritable, $"{path} cannot be written ({cause.TrimEnd('.')}). Choose another place.");
        }
    }

    internal static void Check(bool gdalSucceeded)
    {
        if (!gdalSucceeded)
        {
            throw new IOException(GdalErrors.Take() ?? "GDAL gives no reason");
        }
    }

    /// <summary>GDAL writes its last blocks on closing, and reports a full disk only as a message.</summary>
    internal static void CheckClosed()
    {
        if (GdalErrors.Take() is { } failure)
        {
            throw new IOException(failure);
        }
    }

    private static string Beside(string path) => Path.Combine(
        Path.GetDirectoryName(Path.GetFullPath(path))!, $".corridor-{Guid.NewGuid():N}{Path.GetExtension(path)}");
}
