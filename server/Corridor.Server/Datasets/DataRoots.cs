using Corridor.Core;
using Corridor.Gis.Rasters;

namespace Corridor.Server.Datasets;

/// <summary>Decides which of the server's files a request may name.</summary>
internal sealed class DataRoots(ServerOptions options)
{
    private const int MaxLinks = 40;

    private readonly string[] _roots = [.. options.DataRoots.Select(root => RealPath(Path.GetFullPath(root)))];

    public FileTrust Trust => options.IsPrivate ? FileTrust.Own : FileTrust.Shared;

    public static void RequireFolders(IEnumerable<string> roots)
    {
        if (roots.FirstOrDefault(root => !Directory.Exists(root)) is { } missing)
        {
            throw new CorridorException(
                Reason.FileNotFound, $"The data root {missing} is not a folder. Check its path.");
        }
    }

    /// <summary>The file that a path names. The refusal is the same whether or not a forbidden file exists.</summary>
    public string Resolve(string path)
    {
        if (path.Length == 0 || path.Contains('\0'))
        {
            throw new CorridorException(Reason.InvalidArgument, "A path is empty or holds a null. Name a file.");
        }

        if (options.IsPrivate)
        {
            return path;
        }

        var allowed = _roots.Select(root => RealPath(Path.GetFullPath(path, root))).Where(IsUnderARoot).ToList();
        if (allowed.Count == 0)
        {
            throw new CorridorException(
                Reason.PathNotAllowed,
                $"{path} is not under a data root of this server. "
                + "Upload the file, or start the server with --data-root.");
        }

        var found = allowed.Find(Path.Exists) ?? throw new CorridorException(
            Reason.FileNotFound, $"{path} does not exist under this server's data roots. Check its path.");
        return Companions(found).Select(file => RealPath(file)).All(IsUnderARoot) ? found : throw new CorridorException(
            Reason.PathNotAllowed,
            $"A file that belongs to {path} is a link that leaves the data roots. Copy it there instead.");
    }

    /// <summary>What GDAL may read with a file: its .prj and the like, or all of an ArcInfo grid's folder.</summary>
    private static IEnumerable<string> Companions(string path)
    {
        var isGrid = Directory.Exists(path) || path.EndsWith(".adf", StringComparison.OrdinalIgnoreCase);
        var stem = isGrid ? "" : $"{Path.GetFileNameWithoutExtension(path)}.";
        return Directory.EnumerateFileSystemEntries(Directory.Exists(path) ? path : Path.GetDirectoryName(path)!)
            .Where(other => Path.GetFileName(other).StartsWith(stem, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>A full path with every symbolic link in it followed.</summary>
    private static string RealPath(string path, int links = 0)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var folder = RealPath(parent, links);
        var real = Path.Combine(folder, Path.GetFileName(path));
        if (new FileInfo(real).LinkTarget is not { } target)
        {
            return real;
        }

        return links < MaxLinks
            ? RealPath(Path.GetFullPath(target, folder), links + 1)
            : throw new CorridorException(Reason.FileUnreadable, "A path's symbolic links form a loop. Mend them.");
    }

    private bool IsUnderARoot(string path) => _roots.Any(root =>
        Path.GetRelativePath(root, path) is var relative
        && !Path.IsPathRooted(relative)
        && relative.Split(Path.DirectorySeparatorChar)[0] != "..");
}
