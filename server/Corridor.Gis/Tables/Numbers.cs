using System.Globalization;

namespace Corridor.Gis.Tables;

public static class Numbers
{
    /// <summary>Of a cost or an amount in a table. Sums and products of such numbers stay finite.</summary>
    public const double Greatest = 1e30;

    /// <summary>With a decimal point or a decimal comma. Null if the text is no number.</summary>
    public static double? Parse(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : null;

    /// <summary>Seconds, from a number of them, from 8:30 or from 8:30:15. Null if the text is none of these.</summary>
    public static double? ParseTime(string text) => Array.ConvertAll(text.Split(':'), Parse) switch
    {
        [>= 0 and < 1e12 and var seconds] => seconds,
        [>= 0 and < 1e6 and var hours, >= 0 and < 60 and var minutes] => 60 * ((60 * hours) + minutes),
        [>= 0 and < 1e6 and var hours, >= 0 and < 60 and var minutes, >= 0 and < 60 and var seconds] =>
            (60 * ((60 * hours) + minutes)) + seconds,
        _ => null,
    };
}
