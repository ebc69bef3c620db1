using System.Text.Json;
using Corridor.Core;
using Corridor.Gis.Tables;

namespace Corridor.Gis.Travel;

/// <summary>
/// Travel costs that another program has found: CSV with a row for each pair, or Valhalla's or OSRM's JSON.
/// </summary>
public sealed class ReadyMatrix
{
    /// <summary>The origin, the destination and the cost: ours for sites, ours for travel, and QNEAT3's.</summary>
    private static readonly string[][] Layouts =
        [["demand", "site", "cost"], ["origin", "destination", "cost"], ["origin_id", "destination_id", "total_cost"]];

    private readonly List<List<Trip>> _rows = [];
    private readonly Dictionary<int, double> _weights = [];

    /// <param name="isByTime">Which cost counts where the file has both. Null if the user has not said.</param>
    public ReadyMatrix(InputFile file, bool? isByTime, Action<string> notify)
    {
        Name = file.Name;
        var text = file.ReadText(notify);
        HasIds = !text.AsSpan().TrimStart().StartsWith('{');
        if (HasIds)
        {
            ReadCsv(text);
        }
        else
        {
            ReadJson(text, isByTime);
        }

        if (_rows.Sum(KeepCheapest) is var repeats and > 0)
        {
            notify($"{Name} repeats a pair {repeats:N0} times. The cheapest of each counts.");
        }
    }

    public string Name { get; }

    /// <summary>Otherwise its ids are the positions of its rows and columns, counted from 0.</summary>
    public bool HasIds { get; }

    /// <summary>
    /// Whether it names its sides demand and site, so that the direction of travel is its own affair.
    /// </summary>
    public bool IsOfSites { get; private set; }

    public Ids Origins { get; } = new();

    public Ids Destinations { get; } = new();

    public IReadOnlyList<IReadOnlyList<Trip>> Rows => _rows;

    public double? WeightOf(string origin) =>
        Origins.Find(origin) is { } row && _weights.TryGetValue(row, out var weight) ? weight : null;

    private static int KeepCheapest(List<Trip> row)
    {
        row.Sort((one, other) => one.To != other.To ? one.To - other.To : one.Cost.CompareTo(other.Cost));
        var last = -1;
        return row.RemoveAll(trip => last == (last = trip.To));
    }

    private static double? Optional(CsvRow row, string column) =>
        row[column].Trim()
            .ToLowerInvariant() is "" or "nan" or "na" or "n/a" or "#n/a" or "null" or "none" or "inf" or "infinity"
            ? null
            : row.Amount(column);

    private int AddOrigin(string id)
    {
        var origin = Origins.Add(id);
        _rows.AddRange(origin == _rows.Count ? [[]] : []);
        return origin;
    }

    private void ReadCsv(string text)
    {
        var (layout, rows) = Layouts.Select(layout => (layout, Rows: CsvTable.Find(Name, text, layout)))
            .FirstOrDefault(found => found.Rows is not null);
        IsOfSites = layout == Layouts[0];
        foreach (var row in rows ?? throw CsvTable.NoHeader(Name, Layouts[0]))
        {
            var (origin, destination) = (AddOrigin(row.Id(layout[0])), Destinations.Add(row.Id(layout[1])));
            if (Optional(row, layout[2]) is { } cost)
            {
                var (meters, seconds) = (Optional(row, "length_m"), Optional(row, "time_s"));
                _rows[origin].Add(new Trip(destination, cost, meters ?? double.NaN, seconds ?? double.NaN));
            }

            if (Optional(row, "weight") is { } weight && !_weights.TryAdd(origin, weight) && _weights[origin] != weight)
            {
                throw row.Bad("weight", $"differs from the {_weights[origin]} that the same demand has above");
            }
        }
    }

    private void ReadJson(string text, bool? isByTime)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            var (meters, seconds) = Tables(document.RootElement);
            var costs = (isByTime ?? meters is null ? seconds : meters) ?? throw new JsonException(
                $"it has no {(isByTime is null ? "matrix" : isByTime.Value ? "times" : "distances")}");
            foreach (var (origin, row) in costs.Index())
            {
                AddOrigin($"{origin}");
                for (var end = 0; end < row.Length; end++)
                {
                    var trip = new Trip(
                        Destinations.Add($"{end}"), row[end], meters?[origin][end] ?? double.NaN, seconds?[origin][end]
                            ?? double.NaN);
                    _rows[origin].AddRange(double.IsNaN(trip.Cost) ? [] : [trip]);
                }
            }
        }
        catch (Exception error) when (
            error is JsonException or InvalidOperationException or IndexOutOfRangeException or FormatException)
        {
            throw new CorridorException(
                Reason.FileUnreadable,
                $"{Name} cannot be read as a matrix ({error.Message}). Save the whole answer of Valhalla's "
                + "sources_to_targets or OSRM's table.");
        }
    }

    private static (double[][]? Meters, double[][]? Seconds) Tables(JsonElement root)
    {
        if (Member(root, "sources_to_targets") is not { } valhalla)
        {
            return (Table(Member(root, "distances"), 1), Table(Member(root, "durations"), 1));
        }

        var unit = Member(root, "units")?.GetString() is "miles" or "mi" ? 1609.344 : 1000;
        return valhalla.ValueKind == JsonValueKind.Array
            ? (Table(valhalla, unit, "distance"), Table(valhalla, 1, "time"))
            : (Table(Member(valhalla, "distances"), unit), Table(Member(valhalla, "durations"), 1));
    }

    private static JsonElement? Member(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var member) ? member : null;

    private static double[][]? Table(JsonElement? rows, double unit, string? member = null) => rows?.EnumerateArray()
        .Select(row => row.EnumerateArray().Select(cell => (member is null ? cell : Member(cell, member)) switch
        {
            null or { ValueKind: JsonValueKind.Null } => double.NaN,
            { } value => value.GetDouble() is var number and >= 0 and <= Numbers.Greatest
                ? number * unit
                : throw new JsonException($"{value} is not zero or more"),
        }).ToArray())
        .ToArray();
}
