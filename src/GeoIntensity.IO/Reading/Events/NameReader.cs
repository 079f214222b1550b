using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>Reads a row's group, label, cell and event id. For one thread.</summary>
internal sealed class NameReader(Dataset data, NameColumns columns)
{
    /// <summary>The unit separator, which no id holds.</summary>
    private const char BetweenParts = '\u001F';

    private readonly TextCache<string> groups = new(columns.GroupNamed);
    private readonly TextCache<string?> labels = new(LabelOf);
    private readonly TextCache<string> cells = new(text => text);

    /// <summary>Gives null, or why the row names no cell.</summary>
    public string? CellProblem(Row row)
    {
        if (Spelling.IsMissing(row.Chars(columns.Cell!.Value)))
        {
            return RowProblems.NoCell;
        }

        return NameColumns.HasLostDigits(row, columns.Cell.Value) ? RowProblems.RoundedCell : null;
    }

    public void Fill(Row row, ref EventRow decoded) => decoded = decoded with
    {
        Group = columns.Group is { } group ? groups[row.Chars(group)] : null,
        Label = columns.Label is { } label && decoded.Status == RowStatus.Valid ? labels[row.Chars(label)] : null,
        Cell = columns.Cell is { } cell ? cells[row.Chars(cell)] : null,
        EventId = columns.Id.Length > 0 && decoded.Status != RowStatus.Filtered ? IdOf(row) : null,
    };

    private static string? LabelOf(string text) =>
        Spelling.IsMissing(text) ? null : VisibleText.Of(text.ReplaceLineEndings(" "));

    private string? IdOf(Row row)
    {
        if (columns.Id is [var only])
        {
            return PartOf(row, only) is { Length: > 0 } id ? id : null;
        }

        var parts = Array.ConvertAll(columns.Id, column => PartOf(row, column));
        return Array.Exists(parts, part => part.Length > 0) ? string.Join(BetweenParts, parts) : null;
    }

    private string PartOf(Row row, int column)
    {
        if (columns.Id.Length == 1 && NameColumns.HasLostDigits(row, column))
        {
            throw RowMessages.IdsRounded(data.Name, data.Columns[column], data.Cited(row, column));
        }

        // A table that has been through floating point has 17.0 where another export has 17.
        var text = row.Chars(column);
        text = text is [.. var digits, '.', '0'] && !digits.ContainsAnyExceptInRange('0', '9') ? digits : text;
        return Spelling.IsMissing(text) ? "" : text.ToString();
    }
}
