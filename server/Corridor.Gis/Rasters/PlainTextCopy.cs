namespace Corridor.Gis.Rasters;

/// <summary>An ESRI ASCII grid without what editors and spreadsheets add to it, and GDAL refuses or misreads.</summary>
internal sealed class PlainTextCopy : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("corridor-");

    public string Path => System.IO.Path.Combine(_folder.FullName, "grid.asc");

    /// <summary>Null for a clean grid, and for any other file.</summary>
    public static PlainTextCopy? IfNeeded(string path, bool withPrj)
    {
        try
        {
            using var reader = new StreamReader(path);
            var start = new char[4096];
            var text = new string(start, 0, reader.ReadBlock(start));
            var hasMark = reader.BaseStream.Seek(0, SeekOrigin.Begin) == 0 && reader.BaseStream.ReadByte() > 127;
            if (!text.TrimStart().StartsWith("ncols", StringComparison.OrdinalIgnoreCase)
                || !(hasMark || text.Contains(',') || char.IsWhiteSpace(text[0])))
            {
                return null;
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }

        var copy = new PlainTextCopy();
        File.WriteAllLines(copy.Path, File.ReadLines(path).Select(line => line.Trim().Replace(',', '.')).Where(
            line => line.Length > 0));
        if (withPrj
            && new FileInfo(System.IO.Path.ChangeExtension(path, ".prj")) is { Exists: true, LinkTarget: null } prj)
        {
            prj.CopyTo(System.IO.Path.ChangeExtension(copy.Path, ".prj"));
        }

        return copy;
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
