using Corridor.Gis.Native;
using static Corridor.Gis.Results.OutputFile;

namespace Corridor.Gis.Results;

/// <summary>Writes tables through GDAL's vector drivers.</summary>
internal static class OgrWriter
{
    public static bool HasContent(string path) => new FileInfo(path) is { Exists: true, Length: > 0 };

    public static void RequireUpdatable(string path) => Guard(path, () =>
    {
        GdalLibrary.Require();
        if (HasContent(path))
        {
            OpenGeoPackage(Path.GetFullPath(path)).Dispose();
        }
    });

    /// <summary>
    /// In one transaction, so a failure leaves the file as it was, and other layers are never touched.
    /// </summary>
    public static void WriteGeoPackage(FeatureTable table, string path)
    {
        using (var dataset = HasContent(path) ? OpenGeoPackage(path) : Create("GPKG", path))
        {
            Check(Ogr.GDALDatasetStartTransaction(dataset, force: 0) == 0);
            try
            {
                WriteLayer(dataset, table, ["OVERWRITE=YES", null]);
                Check(Ogr.GDALDatasetCommitTransaction(dataset) == 0);
            }
            catch
            {
                _ = Ogr.GDALDatasetRollbackTransaction(dataset);
                throw;
            }
        }

        CheckClosed();
    }

    /// <summary>
    /// In longitude and latitude as RFC 7946 asks, or as they are where coordinates have no known system.
    /// </summary>
    public static void WriteGeoJson(FeatureTable table, string path)
    {
        using (var dataset = Create("GeoJSON", path))
        {
            var isOnEarth = table.Crs?.IsOnEarth == true;
            WriteLayer(dataset, table, isOnEarth ? ["RFC7946=YES", "COORDINATE_PRECISION=9", null] : [null]);
        }

        CheckClosed();
    }

    private static Dataset Create(string driver, string path)
    {
        GdalLibrary.Require();
        GdalErrors.Take();
        var dataset = Gdal.GDALCreate(Gdal.GDALGetDriverByName(driver), path, 0, 0, 0, 0, null);
        Check(!dataset.IsInvalid);
        return dataset;
    }

    private static Dataset OpenGeoPackage(string path)
    {
        GdalLibrary.Require();
        GdalErrors.Take();
        var flags = Gdal.OpenVector | Gdal.OpenRaster | Gdal.OpenUpdate | Gdal.OpenVerbose;
        var dataset = Gdal.GDALOpenEx(path, flags, ["GPKG", null], null, null);
        Check(!dataset.IsInvalid);
        return dataset;
    }

    private static void WriteLayer(Dataset dataset, FeatureTable table, string?[] options)
    {
        using var crs = table.Crs?.Open();
        var layer = Ogr.GDALDatasetCreateLayer(
            dataset, table.Name, crs?.DangerousGetHandle() ?? 0, (int?)table.GeometryType ?? Ogr.NoGeometry, options);
        Check(layer != 0);
        foreach (var field in table.Fields)
        {
            var definition = Ogr.OGR_Fld_Create(field.Name, TypeOf(field.Kind));
            var status = Ogr.OGR_L_CreateField(layer, definition, approximately: 0);
            Ogr.OGR_Fld_Destroy(definition);
            Check(status == 0);
        }

        foreach (var feature in table.Features)
        {
            WriteFeature(layer, feature);
        }
    }

    private static int TypeOf(FieldKind kind) => kind switch
    {
        FieldKind.Whole => Ogr.FieldInteger,
        FieldKind.Real => Ogr.FieldReal,
        _ => Ogr.FieldString,
    };

    private static void WriteFeature(nint layer, Feature feature)
    {
        var handle = Ogr.OGR_F_Create(Ogr.OGR_L_GetLayerDefn(layer));
        try
        {
            for (var field = 0; field < feature.Values.Count; field++)
            {
                SetField(handle, field, feature.Values[field]);
            }

            if (feature.Wkb.Span is { IsEmpty: false } wkb)
            {
                Check(Ogr.OGR_G_CreateFromWkb(wkb, 0, out var geometry, wkb.Length) == 0);
                Check(Ogr.OGR_F_SetGeometryDirectly(handle, geometry) == 0);
            }

            Check(Ogr.OGR_L_CreateFeature(layer, handle) == 0);
        }
        finally
        {
            Ogr.OGR_F_Destroy(handle);
        }
    }

    private static void SetField(nint feature, int field, object? value)
    {
        switch (value)
        {
            case int whole:
                Ogr.OGR_F_SetFieldInteger(feature, field, whole);
                break;
            case double real:
                Ogr.OGR_F_SetFieldDouble(feature, field, real);
                break;
            case string text:
                Ogr.OGR_F_SetFieldString(feature, field, text);
                break;
        }
    }
}
