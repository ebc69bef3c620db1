using System.Globalization;
using System.Text.RegularExpressions;
using Corridor.Core;

namespace Corridor.Optimization.Vehicles;

/// <summary>A benchmark instance. Its places are the file's nodes, in order.</summary>
/// <param name="Ids">Each node's number in the file.</param>
/// <param name="Points">Empty if the file has only a matrix.</param>
public sealed record Instance(
    RoutingProblem Problem, IReadOnlyList<string> Ids, IReadOnlyList<(double X, double Y)> Points);

/// <summary>
/// CVRPLIB's format, whose distances are rounded to integers, and Solomon's, where they are cut to one decimal.
/// </summary>
public sealed partial class VrplibFile
{
    private const int MostNodes = 10_001;

    private static readonly string[] KnownSections =
        ["NODE_COORD", "EDGE_WEIGHT", "DEMAND", "DEPOT", "TIME_WINDOW", "SERVICE_TIME", "DISPLAY_DATA"];

    private readonly string _name;
    private readonly Dictionary<string, string> _keys = [];

    // The rows of numbers under each heading.
    private readonly Dictionary<string, List<double[]>> _sections = [];

    private VrplibFile(string name, string text)
    {
        _name = name;
        List<double[]> rows = [];
        foreach (var (at, line) in text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries).Index())
        {
            if (line.Length > 0 && !char.IsLetter(line[0]) && _sections.Count > 0)
            {
                rows.Add([.. Spaces().Split(line).Select(word => Number(word, $"Line {at + 1}"))]);
            }
            else if (line.Split(':', 2, StringSplitOptions.TrimEntries) is [var key, { Length: > 0 } value])
            {
                _keys[key.ToUpperInvariant()] = value.ToUpperInvariant();
            }
            else if (line.Length > 0)
            {
                _sections[Spaces().Split(line.ToUpperInvariant())[0].TrimEnd(':')] = rows = [];
            }
        }
    }

    public static Instance Read(string name, string text)
    {
        var file = new VrplibFile(name, text);
        return file._sections.ContainsKey("CUST") ? file.ReadSolomon() : file.ReadCvrplib();
    }

    private static double[][] Distances(List<(double X, double Y)> points, Func<double, double> round) =>
    [
        .. points.Select(from => points.Select(
            to =>
                round(Math.Sqrt(((to.X - from.X) * (to.X - from.X)) + ((to.Y - from.Y) * (to.Y - from.Y))))).ToArray()),
    ];

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    private Instance ReadSolomon()
    {
        var (rows, fleet) = (Rows("CUST", 7), Rows("NUMBER", 2)[0]);
        var points = rows.ConvertAll(row => (row[1], row[2]));
        var distances = Distances(points, distance => Math.Floor(10 * distance) / 10);
        var nodes = rows.Select((row, place) => new Stop(place, row[3], row[6], new TimeWindow(row[4], row[5])));
        return Pose([.. nodes], [0], distances, (fleet[0], fleet[1]), rows.ConvertAll(row => row[0]), points);
    }

    private Instance ReadCvrplib()
    {
        if (_sections.Keys.FirstOrDefault(key => key.EndsWith("_SECTION", StringComparison.Ordinal)
            && !KnownSections.Contains(key[..^8])) is { } other)
        {
            throw Unreadable($"its {other} is of a kind of problem that is not solved here");
        }

        var demands = Rows("DEMAND_SECTION", 2);
        var ids = demands.ConvertAll(row => row[0]);
        if ((Key("DIMENSION") ?? ids.Count) != ids.Count)
        {
            throw Unreadable($"it has {ids.Count} demands for a DIMENSION of {Key("DIMENSION")}");
        }

        var points = (ByNode("NODE_COORD_SECTION", 3, ids) ?? ByNode("DISPLAY_DATA_SECTION", 3, ids) ?? [])
            .ConvertAll(row => (row[1], row[2]));
        var (windows, services) = (ByNode("TIME_WINDOW_SECTION", 3, ids), ByNode("SERVICE_TIME_SECTION", 2, ids));
        var nodes = demands.Select((row, place) => new Stop(
            place,
            row[1],
            services?[place][1] ?? Key("SERVICE_TIME") ?? 0,
            windows is null ? TimeWindow.Always : new TimeWindow(windows[place][1], windows[place][2])));
        var depots = _sections.GetValueOrDefault("DEPOT_SECTION", [[ids[0]]]).SelectMany(row => row)
            .TakeWhile(id => id >= 0);
        var distances = _keys.GetValueOrDefault("EDGE_WEIGHT_TYPE") switch
        {
            "EUC_2D" when points.Count > 0 => Distances(points, distance => Math.Floor(distance + 0.5)),
            "CEIL_2D" when points.Count > 0 => Distances(points, Math.Ceiling),
            "EXACT_2D" when points.Count > 0 => Distances(points, distance => distance),
            "EXPLICIT" => Explicit(ids.Count),
            _ => throw Unreadable(
                "it needs coordinates with the EDGE_WEIGHT_TYPE EUC_2D, CEIL_2D or EXACT_2D, or else EXPLICIT"),
        };
        return Pose([.. nodes], [.. depots.Select(
            id => ids.IndexOf(id))], distances, (Key("VEHICLES"), Key("CAPACITY")), ids, points);
    }

    private Instance Pose(
        Stop[] nodes,
        int[] depots,
        double[][] distances,
        (double? Count, double? Capacity) fleet,
        List<double> ids,
        List<(double, double)> points)
    {
        if (depots.Length == 0 || depots.Contains(-1) || (depots.Length > 1 && fleet.Count is not null))
        {
            throw Unreadable("it needs a depot among its nodes, and just one if it states its vehicles");
        }

        if (fleet.Count < 1 || fleet.Capacity < 0 || Key("DISTANCE") < 0 || ids.Distinct()
            .Count() < ids.Count || nodes.Any(
            node => node.Demand < 0 || node.Service < 0 || node.Window.Earliest < 0
                || node.Window.Earliest > node.Window.Latest))
        {
            throw Unreadable(
                "a node is repeated, a number is negative, a window ends before it begins, or it has no vehicle");
        }

        var (capacity, shift) = (fleet.Capacity ?? double.PositiveInfinity, Key("DISTANCE") ?? double.PositiveInfinity);
        var problem = new RoutingProblem(
            distances,
            distances,
            [.. nodes.ExceptBy(depots, node => node.Place)],
            [.. depots.Select(
                depot => new Fleet(depot, depot, (int?)fleet.Count, capacity, nodes[depot].Window, shift, 0))]);
        return new Instance(problem, ids.ConvertAll(id => id.ToString(CultureInfo.InvariantCulture)), points);
    }

    private double[][] Explicit(int count)
    {
        var format = _keys.GetValueOrDefault("EDGE_WEIGHT_FORMAT");
        Func<int, int, bool> isListed = format switch
        {
            "FULL_MATRIX" => (_, _) => true,
            "LOWER_ROW" or "UPPER_COL" => (row, column) => column < row,
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => (row, column) => column <= row,
            "UPPER_ROW" or "LOWER_COL" => (row, column) => column > row,
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => (row, column) => column >= row,
            _ => throw Unreadable($"its EDGE_WEIGHT_FORMAT \"{format}\" is unknown"),
        };
        var range = Enumerable.Range(0, count);
        var cells = range.SelectMany(
            row => range.Where(column => isListed(row, column)).Select(column => (row, column)));
        var values = _sections.GetValueOrDefault("EDGE_WEIGHT_SECTION", []).SelectMany(row => row).ToList();
        if (values.Count != cells.Count() || values.Exists(value => value < 0))
        {
            throw Unreadable($"its EDGE_WEIGHT_SECTION needs {cells.Count()} numbers of zero or more");
        }

        double[][] distances = [.. range.Select(_ => new double[count])];
        foreach (var ((row, column), value) in cells.Zip(values))
        {
            distances[row][column] = value;
            distances[column][row] = format == "FULL_MATRIX" ? distances[column][row] : value;
        }

        return distances;
    }

    private List<double[]> Rows(string section, int width) =>
        _sections.GetValueOrDefault(section) is { Count: > 0 and <= MostNodes } rows
            && rows.TrueForAll(row => row.Length == width)
            ? rows
            : throw Unreadable($"it needs a {section} with 1 to {MostNodes:N0} rows of {width} numbers");

    private List<double[]>? ByNode(string section, int width, List<double> ids) =>
        !_sections.ContainsKey(section) ? null
        : Rows(section, width) is var rows && rows.Select(row => row[0]).SequenceEqual(ids) ? rows
        : throw Unreadable($"its {section} does not list the same nodes as its DEMAND_SECTION");

    private double? Key(string key) => _keys.TryGetValue(key, out var text) ? Number(text, key) : null;

    private double Number(string text, string where) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && Math.Abs(value) < 1e15
            ? value
            : throw Unreadable($"{where} has \"{text}\", which is no number");

    private CorridorException Unreadable(string cause) =>
        new(Reason.FileUnreadable, $"{_name} cannot be read as a CVRPLIB or Solomon file: {cause}. Correct it.");
}
