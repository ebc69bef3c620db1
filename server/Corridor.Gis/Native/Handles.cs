using Microsoft.Win32.SafeHandles;

namespace Corridor.Gis.Native;

internal sealed class Dataset() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    protected override bool ReleaseHandle()
    {
        Gdal.GDALClose(handle);
        return true;
    }
}

internal sealed class SpatialReference() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    protected override bool ReleaseHandle()
    {
        Osr.OSRRelease(handle);
        return true;
    }
}
