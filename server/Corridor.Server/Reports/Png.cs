using System.IO.Compression;
using System.IO.Hashing;

namespace Corridor.Server.Reports;

/// <summary>Paletted PNG. A drawing library would need fonts and native code on every server.</summary>
internal static class Png
{
    /// <param name="palette">Red, green and blue for each value.</param>
    public static byte[] Encode(byte[] pixels, int width, byte[] palette)
    {
        using var data = new MemoryStream();
        using (var zlib = new ZLibStream(data, CompressionLevel.Optimal))
        {
            foreach (var row in pixels.Chunk(width))
            {
                zlib.Write([0, .. row]);
            }
        }

        return
        [
            137, .. "PNG\r\n\x1a\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian(width), .. BigEndian(pixels.Length / width), 8, 3, 0, 0, 0]),
            .. Chunk([.. "PLTE"u8, .. palette]),
            .. Chunk([.. "IDAT"u8, .. data.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] named) =>
        [.. BigEndian(named.Length - 4), .. named, .. BigEndian(Crc32.HashToUInt32(named))];

    private static byte[] BigEndian(long value) =>
        [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
