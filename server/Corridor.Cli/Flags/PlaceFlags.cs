using System.CommandLine;
using Corridor.V1;

namespace Corridor.Cli.Flags;

/// <summary>Places on a terrain, as points or as cells.</summary>
internal sealed class PlaceFlags
{
    private readonly Option<Place[]> _points;
    private readonly Option<Place[]> _cells;

    /// <param name="what">As the start of a sentence.</param>
    public PlaceFlags(Command command, string flag, string what)
    {
        _points = FlagParsers.Pairs<double, Place>(
            flag,
            "X,Y",
            $"{what}, in the first raster's coordinate reference system.",
            (x, y) => new Place { Point = new Point { X = x, Y = y } });
        _cells = FlagParsers.Pairs<int, Place>(
            $"{flag}-cell",
            "ROW,COL",
            $"{what}, as a cell counted from 0 at the top left.",
            (row, column) => new Place { Cell = new Cell { Row = row, Column = column } });
        command.AddAll(_points, _cells);
    }

    public static PlaceFlags Origin(Command command) => End(command, "--from", "origin");

    public static PlaceFlags Destination(Command command) => End(command, "--to", "destination");

    public Place Read(ParseResult parsed) => ReadAll(parsed)[0];

    /// <summary>In the order in which they were typed.</summary>
    public List<Place> ReadAll(ParseResult parsed)
    {
        var places = new[] { _points, _cells }.ToDictionary(
            flag => flag.Name, flag => new Queue<Place>(parsed.GetValue(flag) ?? []));
        return [.. parsed.Tokens.Where(token => places.ContainsKey(token.Value)).Select(
            token => places[token.Value].Dequeue())];
    }

    private static PlaceFlags End(Command command, string flag, string end)
    {
        var flags = new PlaceFlags(command, flag, $"The {end}");
        command.Validators.Add(result =>
        {
            if (new[] { flags._points, flags._cells }.Sum(option => result.GetResult(option)?.Tokens.Count) != 1)
            {
                result.AddError($"Give the {end} once: either {flag} X,Y or {flag}-cell ROW,COL.");
            }
        });
        return flags;
    }
}
