using Google.Protobuf;
using ScottPlot;

namespace Corridor.Cli.Plots;

/// <summary>A map that routes can be drawn on.</summary>
internal interface IRouteMap
{
    void AddRoute(ByteString wkb, Color color, float width, string label = "");

    void MarkEnds(ByteString wkb);
}

/// <summary>What all pictures share.</summary>
internal static class Ink
{
    /// <summary>More would only cover one another.</summary>
    public const int MaxDrawnRoutes = 600;

    static Ink()
    {
        // Where the library knows none of the installed fonts it takes the first, which on Debian has serifs.
        if (OperatingSystem.IsLinux())
        {
            Fonts.Default = "DejaVu Sans";
        }
    }

    public static ScottPlot.Colormaps.Plasma Ramp { get; } = new();

    public static ScottPlot.Palettes.Category10 Hues { get; } = new();

    public static Plot NewPlot() => new();

    /// <summary>Draws so many plots side by side.</summary>
    public static void DrawRow(string file, int count, Action<Plot[]> draw)
    {
        var figure = new Multiplot { Layout = new ScottPlot.MultiplotLayouts.Columns() };
        figure.AddPlots(count);
        var plots = figure.GetPlots();
        draw(plots);
        figure.SavePng(file, 800 * count, 820);
        Array.ForEach(plots, plot => plot.Dispose());
    }

    public static void MarkEnds(this Plot plot, Coordinates origin, Coordinates destination)
    {
        plot.Add.Marker(origin, MarkerShape.FilledCircle, size: 13, Colors.Black).LegendText = "Origin";
        plot.Add.Marker(destination, MarkerShape.FilledSquare, size: 13, Colors.Black).LegendText = "Destination";
        plot.ShowLegend(
            origin.X < destination.X == origin.Y < destination.Y ? Alignment.UpperLeft : Alignment.UpperRight);
    }
}
