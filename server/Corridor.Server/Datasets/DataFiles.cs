using Corridor.Gis.Tables;
using Corridor.Server.Translation;

namespace Corridor.Server.Datasets;

/// <summary>Opens the files of a request that are no rasters, whether they come inline, by upload or by path.</summary>
internal sealed class DataFiles(DataRoots roots, UploadStore uploads)
{
    public InputFile Open(V1.DataFile file, string defaultName)
    {
        var name = new[] { file.Name, Path.GetFileName(file.Path), defaultName }.First(text => text.Length > 0);
        return file.SourceCase switch
        {
            V1.DataFile.SourceOneofCase.Content =>
                new InputFile(name, () => new MemoryStream(file.Content.ToByteArray())),
            V1.DataFile.SourceOneofCase.Path => InputFile.At(roots.Resolve(file.Path), name),
            V1.DataFile.SourceOneofCase.UploadSha256 => InputFile.At(uploads.Find(file.UploadSha256), name),
            _ => throw Invalid.Argument($"{name} has no source. Set content, upload_sha256 or path."),
        };
    }
}
