using System.IO.Compression;
using System.Runtime.InteropServices;
using Corridor.Core;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Tables;
using OsmSharp;
using OsmSharp.Streams;

namespace Corridor.Gis.Roads.Osm;

/// <summary>What one profile needs of an OpenStreetMap extract.</summary>
internal sealed class OsmFile
{
    private readonly List<long> _nodeIds = [];
    private readonly List<Vertex> _nodes = [];

    /// <summary>The format is told from the content, since an upload has no name.</summary>
    public OsmFile(InputFile file, IProfile profile, CancellationToken cancellation)
    {
        try
        {
            using var stream = file.Open();
            using var source = SourceOf(stream);
            foreach (var element in source)
            {
                cancellation.ThrowIfCancellationRequested();
                Keep(element, profile);
            }
        }
        catch (Exception error)
            when (error is not (OperationCanceledException or OutOfMemoryException or CorridorException))
        {
            throw new CorridorException(
                Reason.FileUnreadable,
                $"{file.Name} cannot be read as an OpenStreetMap extract ({error.GetBaseException().Message}). "
                + "Check that it is a whole .osm.pbf, .osm or .osm.gz file.");
        }

        CollectionsMarshal.AsSpan(_nodeIds).Sort(CollectionsMarshal.AsSpan(_nodes));
    }

    public List<(long Id, long[] Nodes, Speeds Speeds)> Ways { get; } = [];

    public List<Relation> Restrictions { get; } = [];

    /// <summary>The nodes that cannot be passed.</summary>
    public HashSet<long> Barriers { get; } = [];

    /// <summary>Null for a node beyond the extract's edge.</summary>
    public Vertex? PlaceOf(long node) => _nodeIds.BinarySearch(node) is var at and >= 0 ? _nodes[at] : null;

    private static OsmStreamSource SourceOf(Stream stream)
    {
        var first = stream.ReadByte();
        stream.Position = 0;
        return first switch
        {
            0 => new PBFOsmStreamSource(stream),
            0x1f => new XmlOsmStreamSource(new GZipStream(stream, CompressionMode.Decompress)),
            _ => new XmlOsmStreamSource(stream),
        };
    }

    private void Keep(OsmGeo element, IProfile profile)
    {
        switch (element)
        {
            case Node { Id: { } id, Longitude: { } x, Latitude: { } y } node:
                _nodeIds.Add(id);
                _nodes.Add(new(x, y));
                if (node.Tags is { Count: > 0 } && profile.IsBarrier(node.Tags))
                {
                    Barriers.Add(id);
                }

                break;
            case Way { Id: { } id, Nodes.Length: > 1, Tags: not null } way
                when profile.SpeedsOn(way.Tags) is { IsOpen: true } speeds:
                Ways.Add((id, way.Nodes, speeds));
                break;
            case Relation { Tags: not null, Members: not null } relation
                when profile.RestrictionOf(relation.Tags) is not null:
                Restrictions.Add(relation);
                break;
        }
    }
}
