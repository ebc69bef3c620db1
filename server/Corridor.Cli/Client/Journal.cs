using System.Security.Cryptography;
using System.Text;
using Corridor.V1;
using Google.Protobuf;

namespace Corridor.Cli.Client;

/// <summary>
/// The pairs that a batch has solved, kept beside its output until it is done. The file's name holds a hash of the
/// request and its rasters, so only the same batch resumes from it. In format 1 each pair is a PairResult after its
/// length, and a header line names the format.
/// </summary>
internal sealed class Journal(string output, SolveBatchRequest request) : IDisposable
{
    private readonly string _path = $"{output}.{HashOf(request)}.journal";
    private FileStream? _file;

    /// <summary>Where the last whole pair ends. A crash may have left half of one after it.</summary>
    private long _length;

    private static ReadOnlySpan<byte> Header => "corridor journal 1\n"u8;

    public IEnumerable<PairResult> Read()
    {
        using var file = File.Exists(_path) ? File.OpenRead(_path) : Stream.Null;
        var header = new byte[Header.Length];
        file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        while (Header.SequenceEqual(header) && Next(file) is { } pair)
        {
            _length = file.Position;
            yield return pair;
        }
    }

    /// <summary>Once everything has been read.</summary>
    public void Add(PairResult pair)
    {
        if (_file is null)
        {
            _file = new FileStream(_path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read);
            _file.SetLength(_file.Position = _length);
            _file.Write(_length == 0 ? Header : []);
        }

        pair.WriteDelimitedTo(_file);
        _file.Flush();
    }

    public void Delete()
    {
        Dispose();
        File.Delete(_path);
    }

    public void Dispose() => _file?.Dispose();

    private static PairResult? Next(Stream file)
    {
        try
        {
            var pair = file.Position < file.Length ? PairResult.Parser.ParseDelimitedFrom(file) : null;
            return pair is { Points.Count: > 0 } or { Error: not "" } ? pair : null;
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }

    private static string HashOf(SolveBatchRequest request)
    {
        var files = request.Terrain.Costs.Select(cost => new FileInfo(cost.Path))
            .Select(file => file.Exists ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "");
        var settings = new SolveBatchRequest(request) { Threads = 0 };
        return Convert.ToHexStringLower(
            SHA256.HashData([.. settings.ToByteArray(), .. Encoding.UTF8.GetBytes(string.Join(' ', files))]))[..12];
    }
}
