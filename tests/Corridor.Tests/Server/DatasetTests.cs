using System.Security.Cryptography;
using Corridor.V1;
using Google.Protobuf;
using static Corridor.Tests.Support.Messages;

namespace Corridor.Tests.Server;

public sealed class DatasetTests
{
    private static readonly byte[] Grid = [.. "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n2 4\n"u8];
    private static readonly string Hash = Convert.ToHexStringLower(SHA256.HashData(Grid));

    [Fact]
    public async Task An_upload_is_usable_once_it_is_whole()
    {
        await using var server = await TestServer.StartAsync();
        var uploads = new UploadService.UploadServiceClient(server.Channel);
        var start = new StartUploadRequest { Sha256 = Hash, SizeBytes = Grid.Length };
        var id = uploads.StartUpload(start).UploadId;
        Assert.False(uploads.UploadChunk(new() { UploadId = id, Data = ByteString.CopyFrom(Grid[..9]) }).Complete);
        Assert.Equal("UPLOAD_NOT_FOUND", (await CostAsync(server, new() { UploadSha256 = Hash }).ErrorAsync()).Reason);

        uploads.UploadChunk(new() { UploadId = id, OffsetBytes = 9, Data = ByteString.CopyFrom(Grid[9..]) });
        Assert.Equal(3, await CostAsync(server, new() { UploadSha256 = Hash }));
        Assert.True(uploads.StartUpload(start).Complete);
    }

    [Fact]
    public async Task An_upload_with_another_hash_is_refused()
    {
        await using var server = await TestServer.StartAsync();
        var uploads = new UploadService.UploadServiceClient(server.Channel);
        var id = uploads.StartUpload(new() { Sha256 = Hash, SizeBytes = 1 }).UploadId;
        var call = uploads.UploadChunkAsync(new() { UploadId = id, Data = ByteString.CopyFrom(7) });
        Assert.Equal("UPLOAD_CORRUPT", (await call.ResponseAsync.ErrorAsync()).Reason);
        Assert.Equal("UPLOAD_NOT_FOUND", (await CostAsync(server, new() { UploadSha256 = Hash }).ErrorAsync()).Reason);
    }

    [Fact]
    public async Task Paths_stay_inside_the_data_roots()
    {
        await using var server = await TestServer.StartAsync();
        await using var other = await TestServer.StartAsync();
        File.WriteAllBytes($"{server.Root}/inside.asc", Grid);
        File.WriteAllBytes($"{other.Root}/outside.asc", Grid);
        File.CreateSymbolicLink($"{server.Root}/link", other.Root);

        Assert.Equal(3, await CostAsync(server, new() { Path = "inside.asc" }));
        Assert.Equal("FILE_NOT_FOUND", (await CostAsync(server, new() { Path = "gone.asc" }).ErrorAsync()).Reason);
        string[] escapes = [$"{other.Root}/outside.asc", "link/outside.asc", $"../../{other.Root}/outside.asc"];
        foreach (var path in escapes)
        {
            Assert.Equal("PATH_NOT_ALLOWED", (await CostAsync(server, new() { Path = path }).ErrorAsync()).Reason);
        }
    }

    private static async Task<double> CostAsync(TestServer server, Raster raster) =>
        (await server.Routes.FindPath(Path(raster, At(0, 0), At(0, 1))).AllAsync())
        .Single(next => next.Route is not null).Route.Cost;
}
