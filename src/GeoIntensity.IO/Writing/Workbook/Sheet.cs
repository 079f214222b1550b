using System.Text.RegularExpressions;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Writing.Workbook;

/// <summary>A column of a sheet, with its width in characters.</summary>
internal sealed record SheetColumn(string Heading, int Width = 12, CellFormat Format = CellFormat.Plain);

/// <summary>A worksheet with a frozen row of headings. Text is stored as text, so none is ever read as a formula.</summary>
internal sealed partial class Sheet(SheetColumn[] columns)
{
    /// <summary>The rows that Excel holds under the headings.</summary>
    public const int MostRows = 1_048_575;

    /// <summary>
    /// Excel counts days from here. It takes 1900 for a leap year, so earlier dates than March 1900 stay text.
    /// </summary>
    private static readonly DateOnly DayZero = new(1899, 12, 30);
    private static readonly DateOnly FirstSafeDay = new(1900, 3, 1);

    private readonly string[] letters = [.. Enumerable.Range(0, columns.Length).Select(LettersOf)];

    /// <summary>Whether some text was longer than a cell holds.</summary>
    public bool HasCutText { get; private set; }

    /// <param name="writer">Takes the sheet's XML.</param>
    /// <param name="count">The number of rows.</param>
    /// <param name="rows">Strings, longs, doubles, dates or null, one for each column.</param>
    public void Write(TextWriter writer, int count, IEnumerable<IEnumerable<object?>> rows)
    {
        string range = $"A1:{letters[^1]}{Numbers.Exact(count + 1)}";
        writer.Write($"""<worksheet xmlns="{WorkbookPackage.SheetNamespace}"><dimension ref="{range}"/>""");
        writer.Write("""<sheetViews><sheetView workbookViewId="0">""");
        writer.Write("""<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>""");
        writer.Write("</sheetView></sheetViews><cols>");
        foreach (var (index, column) in columns.Index())
        {
            int width = Math.Max(column.Width, column.Heading.Length + 4);
            writer.Write(FormattableString.Invariant(
                $"""<col min="{index + 1}" max="{index + 1}" width="{Math.Min(width, byte.MaxValue)}" customWidth="1"/>"""));
        }

        writer.Write("</cols><sheetData>\n");
        WriteRow(writer, 1, columns.Select(column => column.Heading), isHeading: true);
        foreach (var (index, row) in rows.Index())
        {
            WriteRow(writer, index + 2, row, isHeading: false);
        }

        writer.Write($"""</sheetData><autoFilter ref="{range}"/></worksheet>""");
    }

    private static string LettersOf(int column) =>
        (column < 26 ? "" : LettersOf((column / 26) - 1)) + (char)('A' + (column % 26));

    private static void WriteNumber(TextWriter writer, CellFormat format, double number)
    {
        WriteFormat(writer, format);
        writer.Write("><v>");
        writer.WriteExact(number);
        writer.Write("</v></c>");
    }

    private static void WriteFormat(TextWriter writer, CellFormat format)
    {
        if (format != CellFormat.Plain)
        {
            writer.Write(" s=\"");
            writer.WriteExact((int)format);
            writer.Write('"');
        }
    }

    /// <summary>
    /// Excel reads <c>_x0041_</c> as a character's code, unless its first underscore is written that way too.
    /// </summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex StartOfCode();

    private void WriteRow(TextWriter writer, int number, IEnumerable<object?> values, bool isHeading)
    {
        string row = Numbers.Exact(number);
        writer.Write($"<row r=\"{row}\">");
        foreach (var (column, value) in values.Index().Where(pair => pair.Item is not null))
        {
            writer.Write("<c r=\"");
            writer.Write(letters[column]);
            writer.Write(row);
            writer.Write('"');
            WriteValue(writer, isHeading ? CellFormat.Heading : columns[column].Format, value!);
        }

        writer.Write("</row>\n");
    }

    private void WriteValue(TextWriter writer, CellFormat format, object value)
    {
        switch (value)
        {
            case long whole:
                WriteNumber(writer, format, whole);
                break;
            case double real:
                WriteNumber(writer, format, real);
                break;
            case DateOnly day when day >= FirstSafeDay:
                WriteNumber(writer, CellFormat.Date, day.DayNumber - DayZero.DayNumber);
                break;
            default:
                WriteText(writer, format, value is DateOnly early ? Wording.Iso(early) : (string)value);
                break;
        }
    }

    private void WriteText(TextWriter writer, CellFormat format, string text)
    {
        if (text.Length > CsvText.MostCharactersInExcel)
        {
            text = text[..CsvText.MostCharactersInExcel];
            HasCutText = true;
        }

        WriteFormat(writer, format == CellFormat.Plain && CsvText.LooksLikeFormula(text) ? CellFormat.Quoted : format);
        writer.Write(" t=\"inlineStr\"><is><t xml:space=\"preserve\">");
        writer.Write(StartOfCode().Replace(Markup.Escape(text), "_x005F_").Replace("\r", "&#13;", StringComparison.Ordinal));
        writer.Write("</t></is></c>");
    }
}
