namespace Corridor.Server.Translation;

/// <summary>What messages and reports call a dataset: its own name, or else its file's without the folder.</summary>
internal static class DisplayName
{
    public static string NameOr(this V1.Raster raster, string fallback) => First(raster.Name, raster.Path, fallback);

    public static string NameOr(this V1.DataFile file, string fallback) => First(file.Name, file.Path, fallback);

    public static string NameOr(this V1.Features layer, string fallback) => First(layer.Name, "", fallback);

    private static string First(string name, string path, string fallback) =>
        Array.Find([name, Path.GetFileName(path)], text => text.Length > 0) ?? fallback;
}
