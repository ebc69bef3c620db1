using Corridor.Core;
using Corridor.Gis.Coordinates;
using Corridor.Gis.Tables;
using NetTopologySuite.Geometries;

namespace Corridor.Gis.Roads.Osm;

/// <summary>Roads from an OpenStreetMap extract. Ways meet where they share a node.</summary>
public static class OsmRoads
{
    public static RoadMap Read(InputFile file, IProfile profile, Action<string> notify, CancellationToken cancellation)
    {
        var osm = new OsmFile(file, profile, cancellation);
        var runs = osm.Ways.SelectMany(way => Runs(way.Nodes, osm).Select(nodes => way with { Nodes = nodes })).ToList(
            );
        if (runs.Count == 0)
        {
            throw new CorridorException(
                Reason.InvalidArgument,
                $"{file.Name} has no roads for this profile. Choose another extract or profile.");
        }

        Coordinate[] points =
            [.. runs.SelectMany(run => run.Nodes).Select(node => osm.PlaceOf(node)!.Value).Select(
                at => new Coordinate(at.X, at.Y))];
        var ruler = new Ruler(file.Name, Crs.Parse("EPSG:4326"), new Envelope(points), notify);
        var (positions, start) = (ruler.Place(points), 0);
        var junctions = new Junctions<long>(runs.Select(run => run.Nodes));
        var (roads, junctionCount) = (new List<Road>(), junctions.Count);
        foreach (var (id, nodes, speeds) in runs)
        {
            cancellation.ThrowIfCancellationRequested();
            var (line, placed) = (points[start..(start + nodes.Length)], positions[start..(start += nodes.Length)]);
            foreach (var (from, to, span) in junctions.Split(nodes))
            {
                var piece = new Polyline(line[span], placed[span], ruler);
                roads.Add(new Road(
                    $"{id}",
                    Sever(from, nodes[span.Start]),
                    Sever(to, nodes[span.End.Value - 1]),
                    piece,
                    Costs(piece, speeds.Forward),
                    Costs(piece, speeds.Backward)));
            }
        }

        var map = new RoadMap(ruler, [RoadMap.Distance, RoadMap.Time], junctionCount, roads);
        var restrictions = new Restrictions(map, junctions);
        return map with { BannedTurns = [.. osm.Restrictions.SelectMany(rule => restrictions.Bans(rule, profile))] };

        // Each road that ends at a barrier gets a junction of its own.
        int Sever(int junction, long node) => osm.Barriers.Contains(node) ? junctionCount++ : junction;
    }

    private static double[]? Costs(Polyline line, double kmh) =>
        kmh > 0 ? [line.Meters, 3.6 * line.Meters / kmh] : null;

    /// <summary>A way cut at its barriers, and without the nodes that the extract lacks.</summary>
    private static IEnumerable<long[]> Runs(long[] nodes, OsmFile osm)
    {
        List<long> run = [];
        foreach (var node in nodes.Where((node, at) => at == 0 || node != nodes[at - 1]))
        {
            var isKnown = osm.PlaceOf(node) is not null;
            run.AddRange(isKnown ? [node] : []);
            if (!isKnown || osm.Barriers.Contains(node))
            {
                if (run.Count > 1)
                {
                    yield return [.. run];
                }

                run = isKnown ? [node] : [];
            }
        }

        if (run.Count > 1)
        {
            yield return [.. run];
        }
    }
}
