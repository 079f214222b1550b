using System.Text.RegularExpressions;
using GeoIntensity.IO.Tabulating;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace GeoIntensity.IO.Writing.Workbook;

/// <summary>Streams sheets that have a frozen row of headings with filters. No text is ever stored as a formula.</summary>
internal sealed partial class WorkbookWriter : IDisposable
{
    /// <summary>The rows that Excel holds under the headings.</summary>
    public const int MostRows = 1_048_575;

    private const int MostWidth = 255;
    private const int FilterButtonWidth = 4;
    private const string DateFormat = @"yyyy\-mm\-dd";

    /// <summary>Keeps text that starts like a formula from becoming one when its cell is edited.</summary>
    private const string TextFormat = "@";

    /// <summary>Excel takes 1900 for a leap year, so earlier dates stay text.</summary>
    private static readonly DateOnly FirstSafeDay = new(1900, 3, 1);

    private readonly Stream stream;
    private readonly Spreadsheet book;
    private readonly Dictionary<(string? NumberFormat, bool WrapsText), StyleId> styles = [];
    private readonly List<FilteredSheet> sheets = [];

    /// <param name="stream">Must be able to read and seek too.</param>
    public WorkbookWriter(Stream stream)
    {
        var options = new SpreadCheetahOptions
        {
            CompressionLevel = SpreadCheetahCompressionLevel.Optimal,
            DefaultDateTimeFormat = null,
            DocumentProperties = null, // They would hold the time of writing.
            PreserveStringWhitespace = true,
            WriteCellReferenceAttributes = true, // GDAL places cells by them.
        };
        this.stream = stream;
        book = Spreadsheet.CreateNewAsync(stream, options).AsTask().GetAwaiter().GetResult();
    }

    /// <summary>Whether some text was longer than a cell holds.</summary>
    public bool HasCutText { get; private set; }

    /// <param name="name">The sheet's name, which is ours and needs no escaping.</param>
    /// <param name="columns">Its columns.</param>
    /// <param name="count">The number of rows.</param>
    /// <param name="rows">Strings, longs, doubles, dates or null, one for each column.</param>
    public void AddSheet(string name, SheetColumn[] columns, int count, IEnumerable<IEnumerable<object?>> rows)
    {
        var sheet = new FilteredSheet(name, SpreadsheetUtility.GetColumnName(columns.Length), count + 1);
        sheets.Add(sheet);
        var options = new WorksheetOptions { FrozenRows = 1, AutoFilter = new AutoFilterOptions(sheet.Range) };
        foreach (var (index, column) in columns.Index())
        {
            int width = Math.Max(column.Width, column.Heading.Length + FilterButtonWidth);
            options.Column(index + 1).Width = Math.Min(width, MostWidth);
        }

        Wait(book.StartWorksheetAsync(name, options));
        var bold = book.AddStyle(new Style { Font = { Bold = true }, Format = NumberFormat.Custom(TextFormat) });
        StyledCell[] cells = [.. columns.Select(column => new StyledCell(Storable(column.Heading), bold))];
        Wait(book.AddRowAsync(cells));
        foreach (var row in rows)
        {
            foreach (var (index, value) in row.Index())
            {
                cells[index] = CellOf(value, columns[index]);
            }

            Wait(book.AddRowAsync(cells));
        }
    }

    public void Finish()
    {
        Wait(book.FinishAsync());
        book.Dispose();
        WorkbookArchive.Complete(stream, sheets);
    }

    public void Dispose() => book.Dispose();

    /// <summary>SpreadCheetah has only asynchronous calls, and the formats write synchronously.</summary>
    private static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    /// <summary>Excel reads <c>_x0041_</c> as a character's code, unless its first underscore is written that way too.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex StartOfCode();

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]")]
    private static partial Regex ForbiddenInXml();

    private StyledCell CellOf(object? value, SheetColumn column) => value switch
    {
        null => default,
        long whole => new(whole, StyleOf(column.NumberFormat)),
        double real => new(real, StyleOf(column.NumberFormat)),
        DateOnly day when day >= FirstSafeDay => new(day.ToDateTime(TimeOnly.MinValue), StyleOf(DateFormat)),
        DateOnly day => TextCell(Wording.Iso(day), column),
        _ => TextCell((string)value, column),
    };

    private StyledCell TextCell(string text, SheetColumn column) =>
        new(Storable(text), StyleOf(CsvText.LooksLikeFormula(text) ? TextFormat : null, column.WrapsText));

    private string Storable(string text)
    {
        if (text.Length > CsvText.MostCharactersInExcel)
        {
            text = text[..CsvText.MostCharactersInExcel];
            HasCutText = true;
        }

        string allowed = ForbiddenInXml().Replace(text, "\uFFFD");

        // An XML reader would turn a bare carriage return into a line feed.
        return StartOfCode().Replace(allowed, "_x005F_").Replace("\r", "_x000D_", StringComparison.Ordinal);
    }

    private StyleId? StyleOf(string? numberFormat, bool wrapsText = false)
    {
        if (numberFormat is null && !wrapsText)
        {
            return null;
        }

        if (!styles.TryGetValue((numberFormat, wrapsText), out var id))
        {
            id = book.AddStyle(new Style
            {
                Format = numberFormat is null ? null : NumberFormat.Custom(numberFormat),
                Alignment = wrapsText ? new() { WrapText = true, Vertical = VerticalAlignment.Top } : new(),
            });
            styles.Add((numberFormat, wrapsText), id);
        }

        return id;
    }
}
