using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Corridor.Gis.Coordinates;

/// <summary>
/// Geometry in well-known binary, the form in which results travel and wait. A front has up to millions of vertices,
/// so its lines are made and read here in place: as objects they took a quarter of a run's memory.
/// </summary>
public static class Wkb
{
    public const int MeasuredLineType = 2002;

    private const int HeaderBytes = 9;

    /// <summary>Little-endian, two-dimensional.</summary>
    private static ReadOnlySpan<byte> LineTag => [1, 2, 0, 0, 0];

    /// <summary>A line whose vertices the caller then fills in.</summary>
    public static byte[] NewLine(int count, out Span<Vertex> vertices)
    {
        var wkb = GC.AllocateUninitializedArray<byte>(HeaderBytes + (count * 2 * sizeof(double)));
        LineTag.CopyTo(wkb);
        MemoryMarshal.Write(wkb.AsSpan(LineTag.Length), count);
        vertices = MemoryMarshal.Cast<byte, Vertex>(wkb.AsSpan(HeaderBytes));
        return wkb;
    }

    /// <summary>Empty for null.</summary>
    public static byte[] Point(Coordinate? point) =>
        point is null ? [] : [1, 1, 0, 0, 0, .. MemoryMarshal.AsBytes([point.X, point.Y])];

    /// <summary>Empty without points.</summary>
    public static byte[] Line(IReadOnlyList<Coordinate> points)
    {
        if (points.Count == 0)
        {
            return [];
        }

        var wkb = NewLine(points.Count, out var vertices);
        for (var i = 0; i < vertices.Length; i++)
        {
            vertices[i] = new Vertex(points[i].X, points[i].Y);
        }

        return wkb;
    }

    /// <summary>A MultiLineString.</summary>
    public static byte[] Lines(IReadOnlyList<ReadOnlyMemory<byte>> lines)
    {
        List<byte> wkb = [1, 5, 0, 0, 0, .. BitConverter.GetBytes(lines.Count)];
        foreach (var line in lines)
        {
            wkb.AddRange(line.Span);
        }

        return [.. wkb];
    }

    /// <summary>The vertices of a line from <see cref="NewLine"/>. Empty for any other geometry.</summary>
    public static ReadOnlySpan<Vertex> LineVertices(ReadOnlySpan<byte> wkb) =>
        wkb.StartsWith(LineTag) ? MemoryMarshal.Cast<byte, Vertex>(wkb[HeaderBytes..]) : [];

    /// <summary>A line with M values, under the ISO type code that both GDAL and QGIS read.</summary>
    public static byte[] MeasuredLine(Coordinate[] points)
    {
        double[] numbers = [.. points.SelectMany(point => new[] { point.X, point.Y, point.M })];
        int[] header = [MeasuredLineType, points.Length];
        return [1, .. MemoryMarshal.AsBytes(header.AsSpan()), .. MemoryMarshal.AsBytes(numbers.AsSpan())];
    }

    /// <summary>Deeply nested collections are refused: overflowing the stack would end the process.</summary>
    public static Geometry Read(ReadOnlySpan<byte> wkb)
    {
        var geometry = new WKBReader().Read(new ShallowStream(wkb.ToArray()));
        return IsShallow(geometry, levels: 16) ? geometry : throw new FormatException(
            "Its collections nest too deeply");

        static bool IsShallow(Geometry part, int levels) => part is not GeometryCollection collection
            || (levels > 0 && Array.TrueForAll(collection.Geometries, inner => IsShallow(inner, levels - 1)));
    }

    /// <summary>The reader recurses, and takes a single byte at the start of each geometry.</summary>
    private sealed class ShallowStream(byte[] bytes) : MemoryStream(bytes)
    {
        public override int ReadByte()
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return base.ReadByte();
        }
    }
}

public readonly record struct Vertex(double X, double Y);
