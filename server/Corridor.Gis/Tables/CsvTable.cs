using System.Globalization;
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
    public static List<CsvRow> Read(string path, Action<string> notify, params string[] columns)
    {
        var text = ReadText(path, notify);
        foreach (var separator in ",;\t")
        {
            using var records = Records(text, separator).GetEnumerator();
            for (var tried = 0; tried < 20 && records.MoveNext(); tried++)
            {
                var names = records.Current.Fields.Select(name => name.Trim().ToLowerInvariant()).ToList();
                if (columns.All(names.Contains))
                {
                    List<CsvRow> rows = [];
                    while (records.MoveNext())
                    {
                        rows.Add(
                            new CsvRow(Path.GetFileName(path), records.Current.Line, names, records.Current.Fields));
                    }

                    return rows;
                }
            }
        }

        throw new CorridorException(
            Reason.FileUnreadable, $"{path} has no header with the columns {string.Join(", ", columns)}. Add one.");
    }

    public static string ReadText(string path, Action<string> notify)
    {
        try
        {
            using var reader = new StreamReader(path, new UTF8Encoding(false, throwOnInvalidBytes: true));
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException)
        {
            notify($"{path} is not Unicode, so it is read as Windows-1252. If its text looks wrong, save it as UTF-8.");
            return CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(File.ReadAllBytes(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw File.Exists(path)
                ? new CorridorException(Reason.FileUnreadable, $"{path} cannot be read ({error.Message}). Check it.")
                : new CorridorException(Reason.FileNotFound, $"The file {path} does not exist. Check its path.");
        }
    }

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
    /// <summary>Exactly as it is written. Empty if the row or the file lacks the column.</summary>
    public string this[string column] => fields.ElementAtOrDefault(names.IndexOf(column)) ?? "";

    public double Number(string column)
    {
        // A decimal comma that is not quoted in a file of commas shifts every later field.
        var isWhole = fields.Skip(names.Count).All(string.IsNullOrWhiteSpace);
        return isWhole && double.TryParse(
            this[column].Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new CorridorException(
                Reason.FileUnreadable,
                isWhole
                    ? $"Line {line} of {file} has \"{this[column]}\" as its {column}, which is no number. Correct it."
                    : $"Line {line} of {file} has more fields than the header. Quote those that hold a separator.");
    }
}
