using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>Reads a row's date from one column, or from columns of year, month and perhaps day. Safe for concurrent use.</summary>
internal sealed class DateFields
{
    private static readonly string[][] PartNames =
    [
        ["year", "yr", "yyyy", "iyear", "ano", "anio", "annee", "an", "jahr", "anno", "jaar", "ar", "rok", "yil", "год", "年"],
        ["month", "mon", "mo", "imonth", "mes", "mois", "monat", "mese", "maand", "manad", "miesiac", "ay", "месяц", "月"],
        ["day", "dy", "dd", "iday", "dia", "jour", "tag", "giorno", "dag", "dzien", "gun", "день", "日"],
    ];

    private readonly DateColumn whole;

    public DateFields(Dataset data, IReadOnlyList<string> names, string? format)
    {
        if (names.Count > 3)
        {
            throw Faults.Usage("--time takes one date column, or the columns of year, month and day.");
        }

        // A column may have a comma in its name. Parts are taken in the order given, unless all their names say otherwise.
        var columns = names.Count > 1 && data.Columns.Contains(string.Join(',', names)) ? [data.Column(string.Join(',', names), "--time")] : names.Select(name => data.Column(name, "--time")).ToArray();
        Columns = columns.All(column => PartOf(data.Columns[column]) >= 0) ? [.. columns.OrderBy(column => PartOf(data.Columns[column]))] : columns;
        whole = new DateColumn(data, Columns[0], format is null ? null : new DatePattern(format));
    }

    public int[] Columns { get; }

    /// <summary>0, 1 or 2 for a name that means year, month or day; otherwise -1.</summary>
    public static int PartOf(string name)
    {
        var words = Spelling.Words(name);
        return words.Contains("week") ? -1 : Array.FindLastIndex(PartNames, names => words.Exists(names.Contains));
    }

    public DaySpan? Read(Row row) => Columns.Length == 1 ? whole.Read(row) : ReadParts(row);

    private static int Whole(Row row, int column) =>
        NumberText.TryParse(row, column, out var number)
        && (number.InDoubt && !double.IsInteger(number.Value) ? number.AsThousands : number.Value) is >= 0 and < 10_000 and var value && double.IsInteger(value) ? (int)value : -1;

    private DaySpan? ReadParts(Row row)
    {
        var year = Whole(row, Columns[0]);
        if (year < 0)
        {
            // A whole date, with its time of day in the next column.
            return whole.Read(row);
        }

        var month = Whole(row, Columns[1]) is >= 0 and var number ? number : MonthNames.Find(row.Chars(Columns[1]).TrimEnd('.'));
        return Columns.Length == 2 ? DaySpan.Month(DaySpan.FullYear(year), month) : DaySpan.Day(DaySpan.FullYear(year), month, Whole(row, Columns[2]));
    }
}
