using Corridor.Core;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Native;
using Corridor.Gis.Tables;

namespace Corridor.Gis.Vectors;

/// <summary>The features of a user's own file, flat and without curves. A server never opens one.</summary>
public sealed record VectorFile(string Name, Crs? Crs, IReadOnlyList<VectorFile.Entry> Entries)
{
    private const string LayerMark = "|layername=";

    /// <param name="source">A path, and as in QGIS <c>|layername=NAME</c> where the file has several layers.</param>
    public static VectorFile Read(string source, Action<string> notify)
    {
        var parts = source.Split(LayerMark, 2);
        if (!Path.Exists(parts[0]))
        {
            throw new CorridorException(Reason.FileNotFound, $"The layer {parts[0]} does not exist. Check its path.");
        }

        var isTable = Path.GetExtension(source).ToLowerInvariant() is ".csv" or ".tsv" or ".txt";
        if (isTable && PointTable.Read(InputFile.At(source), notify) is { } points)
        {
            return points;
        }

        GdalLibrary.Require();
        GdalErrors.Take();
        using var dataset = Gdal.GDALOpenEx(
            Path.GetFullPath(parts[0]), Gdal.OpenVector | Gdal.OpenVerbose, null, null, null);
        var layer = dataset.IsInvalid ? 0 : Choose(dataset, parts[0], parts.ElementAtOrDefault(1));
        List<Entry> entries = [];
        for (nint feature; layer != 0 && (feature = Ogr.OGR_L_GetNextFeature(layer)) != 0; Ogr.OGR_F_Destroy(feature))
        {
            entries.Add(new Entry($"{Ogr.OGR_F_GetFID(feature)}", WkbOf(feature), FieldsOf(feature)));
        }

        if (GdalErrors.Take() is var cause && (cause is not null || layer == 0))
        {
            throw new CorridorException(
                Reason.FileUnreadable,
                $"{parts[0]} cannot be read as a vector layer ({cause}). Check that it is whole, or export it as a "
                + "GeoPackage.");
        }

        return new VectorFile(Path.GetFileName(source), Crs.Of(Ogr.OGR_L_GetSpatialRef(layer)), entries);
    }

    private static nint Choose(Dataset dataset, string path, string? name)
    {
        var layers = Enumerable.Range(0, Ogr.GDALDatasetGetLayerCount(dataset))
            .Select(index => Ogr.GDALDatasetGetLayer(dataset, index))
            .ToDictionary(layer => Gdal.Text(Ogr.OGR_L_GetName(layer)));
        return layers.Count == 1 && name is null ? layers.Values.First()
            : layers.TryGetValue(name ?? "", out var named) ? named
            : throw new CorridorException(
                Reason.InvalidArgument,
                $"{path} has the layers {string.Join(", ", layers.Keys)}. Choose one, as in "
                + $"\"{path}{LayerMark}NAME\".");
    }

    private static byte[] WkbOf(nint feature)
    {
        if (Ogr.OGR_F_GetGeometryRef(feature) is not (not 0 and var stored))
        {
            return [];
        }

        var flat = Ogr.OGR_G_GetLinearGeometry(stored, 0, 0);
        Ogr.OGR_G_FlattenTo2D(flat);
        var wkb = new byte[Ogr.OGR_G_WkbSize(flat)];
        _ = Ogr.OGR_G_ExportToWkb(flat, Ogr.LittleEndian, wkb);
        Ogr.OGR_G_DestroyGeometry(flat);
        return wkb;
    }

    private static Dictionary<string, string> FieldsOf(nint feature)
    {
        var fields = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        for (var field = 0; field < Ogr.OGR_F_GetFieldCount(feature); field++)
        {
            var name = Gdal.Text(Ogr.OGR_Fld_GetNameRef(Ogr.OGR_F_GetFieldDefnRef(feature, field)));
            fields[name] = Gdal.Text(Ogr.OGR_F_GetFieldAsString(feature, field));
        }

        return fields;
    }

    public sealed record Entry(string Id, byte[] Wkb, IReadOnlyDictionary<string, string> Fields);
}
