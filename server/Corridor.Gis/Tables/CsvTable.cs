using System.Text;
using Corridor.Core;

namespace Corridor.Gis.Tables;

/// <summary>
/// A CSV file as people save it: in any Unicode encoding or Windows-1252, with commas, semicolons or tabs, decimal
/// commas, empty rows, and title rows above the header.
/// </summary>
public static class CsvTable
{
    /// <param name="columns">The header is the first row that has them all, in any letter case.</param>
    public static IEnumerable<CsvRow> Read(InputFile file, Action<string> notify, params string[] columns) =>
        Find(file.Name, file.ReadText(notify), columns) ?? throw NoHeader(file.Name, columns);

    /// <summary>The rows under a header, or null if there is none with these columns.</summary>
    public static IEnumerable<CsvRow>? Find(string name, string text, params string[] columns)
    {
        foreach (var separator in ",;\t")
        {
            foreach (var (at, header) in Records(text, separator).Take(20).Index())
            {
                var names = header.Fields.ConvertAll(field => field.Trim().ToLowerInvariant());
                if (columns.All(names.Contains))
                {
                    return Records(text, separator).Skip(at + 1)
                        .Select(row => new CsvRow(name, row.Line, names, row.Fields));
                }
            }
        }

        return null;
    }

    public static CorridorException NoHeader(string name, params string[] columns) =>
        new(Reason.FileUnreadable, $"{name} has no header with the columns {string.Join(", ", columns)}. Add one.");

    private static IEnumerable<(int Line, List<string> Fields)> Records(string text, char separator)
    {
        var (fields, field, isQuoted, line) = (new List<string>(), new StringBuilder(), false, 1);
        for (var at = 0; at <= text.Length; at++)
        {
            var (next, after) = (at < text.Length ? text[at] : '\n', at + 1 < text.Length ? text[at + 1] : '\0');
            if (isQuoted && (next, after) == ('"', '"'))
            {
                field.Append(text[at++]);
            }
            else if (next == '"' && (isQuoted || field.Length == 0))
            {
                isQuoted = !isQuoted;
            }
            else if ((isQuoted && at < text.Length) || (next != separator && next is not ('\r' or '\n')))
            {
                field.Append(next);
            }
            else
            {
                fields.Add(field.ToString());
                field.Clear();
                if (next != separator)
                {
                    if (!fields.TrueForAll(string.IsNullOrWhiteSpace))
                    {
                        yield return (line, fields);
                    }

                    (fields, line) = ([], line + ((next, after) == ('\r', '\n') ? 0 : 1));
                }
            }
        }
    }
}

public sealed class CsvRow(string file, int line, List<string> names, List<string> fields)
{
    /// <summary>In lower case.</summary>
    public IReadOnlyList<string> Columns => names;

    /// <summary>Exactly as it is written. Empty if the row or the file lacks the column.</summary>
    public string this[string column] =>
        names.IndexOf(column) is var at and >= 0 && at < fields.Count ? fields[at] : "";

    public double Number(string column)
    {
        // A decimal comma that is not quoted in a file of commas shifts every later field.
        if (fields.Count > names.Count && !fields.Skip(names.Count).All(string.IsNullOrWhiteSpace))
        {
            throw new CorridorException(
                Reason.FileUnreadable,
                $"Line {line} of {file} has more fields than the header. Quote those that hold a separator.");
        }

        return Numbers.Parse(this[column]) ?? throw Bad(column, "is no number");
    }

    /// <summary>A finite number of zero or more.</summary>
    public double Amount(string column) =>
        Number(column) is var value and >= 0 and <= Numbers.Greatest ? value : throw Bad(column, "is not zero or more");

    /// <summary>Without the spaces around it, and not empty.</summary>
    public string Id(string column) => this[column].Trim() is { Length: > 0 } id ? id : throw Bad(column, "is empty");

    /// <param name="fault">What is wrong with the value, after "which".</param>
    public CorridorException Bad(string column, string fault) => new(
        Reason.FileUnreadable,
        $"Line {line} of {file} has \"{this[column]}\" as its {column}, which {fault}. Correct it.");
}
