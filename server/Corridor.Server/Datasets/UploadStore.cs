using System.Collections.Concurrent;
using System.Security.Cryptography;
using Corridor.Core;

namespace Corridor.Server.Datasets;

/// <summary>
/// Uploaded files, named by their hashes. A file appears once it is whole, and lasts as long as the server.
/// </summary>
internal sealed class UploadStore : IDisposable
{
    private const long MaxFileBytes = 16L << 30;

    private readonly Lazy<DirectoryInfo> _folder = new(() => Directory.CreateTempSubdirectory("corridor-uploads-"));
    private readonly ConcurrentDictionary<string, Upload> _unfinished = new();

    /// <summary>The id of a new upload, or null if the file is already here.</summary>
    public string? Start(string sha256, long size)
    {
        if (File.Exists(PathOf(sha256)))
        {
            return null;
        }

        if (size is <= 0 or > MaxFileBytes)
        {
            throw new CorridorException(
                size <= 0 ? Reason.InvalidArgument : Reason.TooLarge,
                $"An upload of {size:N0} bytes is refused. Send a file of 1 byte to {MaxFileBytes >> 30} GiB.");
        }

        var id = Guid.NewGuid().ToString("N");
        _unfinished[id] = new Upload(Path.Combine(_folder.Value.FullName, $"{id}.part"), sha256, size);
        return id;
    }

    /// <returns>Whether the file is now complete.</returns>
    public bool Append(string id, long offset, ReadOnlySpan<byte> data)
    {
        var upload = _unfinished.GetValueOrDefault(id) ?? throw UnknownUpload(id);
        lock (upload)
        {
            if (!_unfinished.ContainsKey(id))
            {
                throw UnknownUpload(id);
            }

            if (offset != upload.Received || data.Length > upload.Size - offset)
            {
                throw new CorridorException(
                    Reason.InvalidArgument,
                    $"A chunk of {data.Length} bytes at offset {offset} does not fit: {upload.Received} of "
                    + $"{upload.Size} bytes have arrived. Send the chunks in order, once each.");
            }

            upload.Append(data);
            if (upload.Received < upload.Size)
            {
                return false;
            }

            _unfinished.TryRemove(id, out _);
            Finish(upload);
            return true;
        }
    }

    public string Find(string sha256) => PathOf(sha256) is var path && File.Exists(path)
        ? path
        : throw new CorridorException(Reason.UploadNotFound, $"The server has no file {sha256}. Upload it first.");

    public void Dispose()
    {
        if (_folder.IsValueCreated)
        {
            _folder.Value.Delete(recursive: true);
        }
    }

    private static CorridorException UnknownUpload(string id) =>
        new(Reason.UploadNotFound, $"No upload \"{id}\" is under way. Call StartUpload first.");

    private void Finish(Upload upload)
    {
        using var hash = upload.Hash;
        var actual = Convert.ToHexStringLower(hash.GetHashAndReset());
        if (!actual.Equals(upload.Sha256, StringComparison.OrdinalIgnoreCase))
        {
            File.Delete(upload.Path);
            throw new CorridorException(
                Reason.UploadCorrupt, $"The upload's SHA-256 is {actual}, not {upload.Sha256}. Upload it again.");
        }

        File.Move(upload.Path, PathOf(actual), overwrite: true);
    }

    private string PathOf(string sha256) => sha256.Length == 64 && sha256.All(char.IsAsciiHexDigit)
        ? Path.Combine(_folder.Value.FullName, sha256.ToLowerInvariant())
        : throw new CorridorException(Reason.InvalidArgument, "A file's SHA-256 must be 64 hexadecimal digits.");

    private sealed record Upload(string Path, string Sha256, long Size)
    {
        public IncrementalHash Hash { get; } = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

        public long Received { get; private set; }

        public void Append(ReadOnlySpan<byte> data)
        {
            using var file = File.OpenHandle(Path, FileMode.OpenOrCreate, FileAccess.Write);
            RandomAccess.Write(file, data, Received);
            Hash.AppendData(data);
            Received += data.Length;
        }
    }
}
