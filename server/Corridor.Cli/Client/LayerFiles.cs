using Corridor.Gis.Vectors;
using Corridor.V1;
using Google.Protobuf;

namespace Corridor.Cli.Client;

/// <summary>Vector files travel inside the request.</summary>
internal static class LayerFiles
{
    /// <summary>A feature's id is its field "id" if it has one, and else its number in the file.</summary>
    /// <param name="field">The one field that the server needs.</param>
    public static Features? Read(string? path, string? field = null)
    {
        if (path is null)
        {
            return null;
        }

        var file = VectorFile.Read(path);
        var layer = new Features { Name = file.Name, Crs = file.Crs?.Wkt ?? "" };
        foreach (var (number, wkb, fields) in file.Entries)
        {
            var feature = new Feature
            {
                Id = fields.GetValueOrDefault("id") is { Length: > 0 } id ? id : number,
                GeometryWkb = UnsafeByteOperations.UnsafeWrap(wkb)
            };
            if (field is not null && fields.TryGetValue(field, out var value))
            {
                feature.Fields[field] = value;
            }

            layer.Features_.Add(feature);
        }

        return layer;
    }
}
