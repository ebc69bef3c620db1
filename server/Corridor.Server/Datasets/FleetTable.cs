using Corridor.Core;
using Corridor.Gis.Tables;
using Corridor.Gis.Travel;
using Corridor.Optimization.Vehicles;
using Corridor.Server.Translation;

namespace Corridor.Server.Datasets;

/// <summary>The kinds of vehicle in a request. The depots are the first places.</summary>
/// <param name="usual">What holds where the table does not say.</param>
internal sealed class FleetTable(V1.Vehicles usual, List<Address> depots)
{
    private static readonly string[] Columns =
        ["depot", "capacity", "count", "max_shift", "earliest", "latest", "fixed_cost", "end_depot"];

    private readonly Fleet _usual = new(
        0,
        0,
        !usual.HasCount ? null : usual.Count > 0 ? usual.Count : throw Invalid.Argument(
            $"{usual.Count} vehicles serve nothing. Allow at least 1."),
        usual.HasCapacity ? Invalid.IfNegative(usual.Capacity, "A capacity") : double.PositiveInfinity,
        TimeWindow.Always,
        usual.HasMaxShiftSeconds
            ? Invalid.IfNegative(usual.MaxShiftSeconds, "A longest shift")
            : double.PositiveInfinity,
        0);

    public List<(string Id, Fleet Fleet)> Read(InputFile? file, Action<string> notify)
    {
        if (file is null)
        {
            return [.. depots.Select((_, depot) => ("", _usual with { Start = depot, End = depot }))];
        }

        var text = file.ReadText(notify);
        var rows = Columns.Select(column => CsvTable.Find(file.Name, text, column)).FirstOrDefault(
            found => found is not null)
            ?? throw new CorridorException(
                Reason.FileUnreadable,
                $"{file.Name} has none of the columns {string.Join(", ", Columns)}. Add a header.");
        return rows.SelectMany(Read).Where(kind => kind.Fleet.Count != 0).ToList() is [_, ..] fleets
            ? fleets
            : throw Invalid.Argument($"{file.Name} has no vehicles. Add a row for each kind.");
    }

    private IEnumerable<(string Id, Fleet Fleet)> Read(CsvRow row)
    {
        var fleet = _usual with
        {
            Count = Amount("count") is not { } count ? _usual.Count
                : double.IsInteger(count) ? (int)Math.Min(count, int.MaxValue) : throw row.Bad("count", "is not whole"),
            Capacity = Amount("capacity") ?? _usual.Capacity,
            Hours = new TimeWindow(Time("earliest") ?? 0, Time("latest") ?? double.PositiveInfinity),
            MaxShift = Time("max_shift") ?? _usual.MaxShift,
            FixedCost = Amount("fixed_cost") ?? 0,
        };
        var starts = Depot("depot") is { } own ? [own] : Enumerable.Range(0, depots.Count);
        return fleet.Hours.Earliest <= fleet.Hours.Latest
            ? starts.Select(start => (row["id"], fleet with { Start = start, End = Depot("end_depot") ?? start }))
            : throw row.Bad("latest", "is before its earliest");

        bool Has(string column) => !string.IsNullOrWhiteSpace(row[column]);

        double? Amount(string column) => Has(column) ? row.Amount(column) : null;

        double? Time(string column) => Has(column)
            ? Numbers.ParseTime(row[column]) ?? throw row.Bad(column, "is neither seconds nor a time such as 8:30")
            : null;

        int? Depot(string column) => !Has(column) ? null
            : depots.FindIndex(depot => depot.Id.Trim() == row.Id(column)) is var at and >= 0 ? at
            : throw row.Bad(column, $"is none of the depots {Ids.Some(depots.ConvertAll(depot => depot.Id))}");
    }
}
