using System.Text;
using Corridor.Core;

namespace Corridor.Gis.Tables;

/// <summary>Bytes to read, from a file or from a request.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Open">Gives a stream that can seek.</param>
public sealed record InputFile(string Name, Func<Stream> Open)
{
    private const long MaxTextBytes = 1L << 30;

    public static InputFile At(string path, string? name = null) => new(name ?? Path.GetFileName(path), () =>
    {
        try
        {
            return File.OpenRead(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Path.Exists(path)
                ? new CorridorException(
                    Reason.FileUnreadable, $"{name ?? path} cannot be read ({error.Message}). Check it.")
                : new CorridorException(
                    Reason.FileNotFound, $"The file {name ?? path} does not exist. Check its path.");
        }
    });

    /// <summary>In any Unicode encoding, or else Windows-1252.</summary>
    public string ReadText(Action<string> notify)
    {
        try
        {
            return Read(new UTF8Encoding(false, throwOnInvalidBytes: true));
        }
        catch (DecoderFallbackException)
        {
            notify($"{Name} is not Unicode, so it is read as Windows-1252. If its text looks wrong, save it as UTF-8.");
            return Read(CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        }
    }

    private string Read(Encoding encoding)
    {
        using var reader = new StreamReader(Open(), encoding);
        return !reader.BaseStream.CanSeek || reader.BaseStream.Length < MaxTextBytes
            ? reader.ReadToEnd()
            : throw new CorridorException(
                Reason.TooLarge, $"{Name} has more than 1 GiB of text. Leave out what is not needed.");
    }
}
