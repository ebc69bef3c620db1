using System.CommandLine;
using Corridor.V1;

namespace Corridor.Cli.Flags;

/// <summary>One end of a route, as a point or as a cell.</summary>
internal sealed class PlaceFlags
{
    private readonly Option<Place?> _point;
    private readonly Option<Place?> _cell;

    private PlaceFlags(Command command, string flag, string end)
    {
        _point = FlagParsers.Pair<double, Place>(
            flag,
            "X,Y",
            $"The {end}, in the first raster's coordinate reference system.",
            (x, y) => new Place { Point = new Point { X = x, Y = y } });
        _cell = FlagParsers.Pair<int, Place>(
            $"{flag}-cell",
            "ROW,COL",
            $"The {end} as a cell, counted from 0 at the top left.",
            (row, column) => new Place { Cell = new Cell { Row = row, Column = column } });
        command.AddAll(_point, _cell);
        command.Validators.Add(result =>
        {
            if ((result.GetResult(_point) is null) == (result.GetResult(_cell) is null))
            {
                result.AddError($"Give the {end} once: either {flag} X,Y or {flag}-cell ROW,COL.");
            }
        });
    }

    public static PlaceFlags Origin(Command command) => new(command, "--from", "origin");

    public static PlaceFlags Destination(Command command) => new(command, "--to", "destination");

    public Place Read(ParseResult parsed) => parsed.GetValue(_point) ?? parsed.GetValue(_cell)!;
}
