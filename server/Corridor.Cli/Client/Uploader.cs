using System.Security.Cryptography;
using Corridor.Gis.Rasters;
using Corridor.Gis.Tables;
using Corridor.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Corridor.Cli.Client;

internal sealed class Uploader(CallInvoker calls)
{
    private const int ChunkBytes = 1 << 20;

    private readonly UploadService.UploadServiceClient _client = new(calls);

    /// <summary>Sends a raster as one GeoTIFF, so that its .prj, world file and the like arrive with it.</summary>
    /// <returns>The hash that names it on the server.</returns>
    public async Task<string> UploadRasterAsync(string path, CancellationToken cancellation)
    {
        using var raster = RasterFile.Open(path, Path.GetFileName(path), FileTrust.Own);
        if (raster.IsLoneGeoTiff)
        {
            return await UploadAsync(path, cancellation);
        }

        var folder = Directory.CreateTempSubdirectory("corridor-");
        try
        {
            var copy = Path.Combine(folder.FullName, "raster.tif");
            raster.CopyToGeoTiff(copy);
            return await UploadAsync(copy, cancellation);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public async Task<string> UploadAsync(string path, CancellationToken cancellation)
    {
        await using var file = InputFile.At(path).Open();
        var sha256 = Convert.ToHexStringLower(await SHA256.HashDataAsync(file, cancellation));
        var start = await _client.StartUploadAsync(
            new StartUploadRequest { Sha256 = sha256, SizeBytes = file.Length }, cancellationToken: cancellation);
        var buffer = new byte[ChunkBytes];
        for (file.Position = 0; !start.Complete && file.Position < file.Length;)
        {
            var chunk = new UploadChunkRequest { UploadId = start.UploadId, OffsetBytes = file.Position };
            chunk.Data = ByteString.CopyFrom(buffer, 0, await file.ReadAsync(buffer, cancellation));
            await _client.UploadChunkAsync(chunk, cancellationToken: cancellation);
        }

        return sha256;
    }
}
