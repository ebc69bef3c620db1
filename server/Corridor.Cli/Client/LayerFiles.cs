using Corridor.Cli.Output;
using Corridor.Core;
using Corridor.Gis.Vectors;
using Corridor.V1;
using Google.Protobuf;

namespace Corridor.Cli.Client;

/// <summary>A field that the server needs, under its name there.</summary>
/// <param name="Chosen">The field that the user has named for it, which must then exist.</param>
internal sealed record FieldUse(string Name, string? Chosen = null);

/// <summary>Vector files travel inside the request.</summary>
internal static class LayerFiles
{
    /// <param name="field">The one field that the server needs.</param>
    public static Features? Read(string? path, string? field = null) =>
        Read(path, null, field is null ? [] : [new FieldUse(field)]);

    /// <summary>A feature's id is in the id field, or else in "id", or else it is its number in the file.</summary>
    public static Features? Read(string? path, string? idField, IEnumerable<FieldUse> uses)
    {
        if (path is null)
        {
            return null;
        }

        var file = VectorFile.Read(path, Report.Note);
        if (file.Entries is [var first, ..]
            && uses.FirstOrDefault(use => use.Chosen is { } name && !first.Fields.ContainsKey(name)) is { } missing)
        {
            throw new CorridorException(
                Reason.InvalidArgument,
                $"{file.Name} has no field {missing.Chosen}. Choose one of {string.Join(", ", first.Fields.Keys)}.");
        }

        var layer = new Features { Name = file.Name, Crs = file.Crs?.Wkt ?? "" };
        foreach (var (number, wkb, fields) in file.Entries)
        {
            var id = fields.GetValueOrDefault(idField ?? "id") ?? fields.GetValueOrDefault("id");
            var feature = new Feature
            {
                Id = string.IsNullOrEmpty(id) ? number : id,
                GeometryWkb = UnsafeByteOperations.UnsafeWrap(wkb),
            };
            foreach (var use in uses.Where(use => fields.ContainsKey(use.Chosen ?? use.Name)))
            {
                feature.Fields[use.Name] = fields[use.Chosen ?? use.Name];
            }

            layer.Features_.Add(feature);
        }

        return layer;
    }

    /// <summary>A local file that the server reads itself.</summary>
    public static DataFile? Whole(string? path) => path is null ? null : new DataFile { Path = path };
}
