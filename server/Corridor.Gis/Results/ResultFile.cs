namespace Corridor.Gis.Results;

/// <summary>Writes a table in the format that its file's extension names.</summary>
public static class ResultFile
{
    public static void RequireWritable(string path)
    {
        OutputFile.RequireWritable(path, ".gpkg", ".geojson", ".csv");
        if (Extension(path) == ".gpkg")
        {
            OgrWriter.RequireUpdatable(path);
        }
    }

    /// <summary>Replaces the file, or in an existing GeoPackage only the layer of the table's name.</summary>
    public static void Write(FeatureTable table, string path)
    {
        switch (Extension(path))
        {
            case ".csv":
                OutputFile.Replace(path, temporary => CsvWriter.Write(table, temporary));
                break;
            case ".geojson":
                OutputFile.Replace(path, temporary => OgrWriter.WriteGeoJson(table, temporary));
                break;
            case ".gpkg" when OgrWriter.HasContent(path):
                OutputFile.Guard(path, () => OgrWriter.WriteGeoPackage(table, Path.GetFullPath(path)));
                break;
            default:
                OutputFile.Replace(path, temporary => OgrWriter.WriteGeoPackage(table, temporary));
                break;
        }
    }

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
