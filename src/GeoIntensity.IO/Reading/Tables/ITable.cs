using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Tables;

/// <summary>All that a format has to supply: named columns and rows. It holds nothing open between reads.</summary>
internal interface ITable
{
    TableLayout Layout { get; }

    /// <summary>The rows in order. One <see cref="Row"/> is reused, and several reads may be under way at once.</summary>
    IEnumerable<Row> Read(Scan scan);

    /// <summary>Where the layout came from the first rows alone, appends the columns that only later rows have.</summary>
    void FindLateColumns(CancellationToken cancellation)
    {
    }

    /// <summary>Where a user finds the row of this number.</summary>
    Sentence Place(long number) => TableMessages.Place(Layout.RowWord, number);
}

/// <summary>A table whose rows several threads can share out.</summary>
internal interface IDivisibleTable : ITable
{
    ISharedRows Divide(Scan scan);
}

/// <summary>One read of a table, in which each row goes to exactly one of the enumerations.</summary>
internal interface ISharedRows : IDisposable
{
    IEnumerable<Row> Take();
}

/// <summary>What a table says about itself.</summary>
/// <param name="Format">The format's name for people.</param>
/// <param name="Columns">The attributes' names.</param>
internal sealed record TableLayout(string Format, IReadOnlyList<string> Columns)
{
    /// <summary>What <see cref="Row.Number"/> counts.</summary>
    public string RowWord { get; init; } = "feature";

    public bool HasGeometry { get; init; }

    /// <summary>The coordinate system as the file states it, best definition first.</summary>
    public IReadOnlyList<string> Crs { get; init; } = [];

    /// <summary>The two columns that are the format's own points, as in GeoArrow.</summary>
    public (string X, string Y)? PointColumns { get; init; }

    /// <summary>By name, the columns that hold locations in a stated system of their own, and its definitions.</summary>
    public IReadOnlyDictionary<string, string[]> ColumnCrs { get; init; } = new Dictionary<string, string[]>();

    public string? Encoding { get; init; }

    public char? Delimiter { get; init; }

    /// <summary>The column of feature ids that the format itself keeps, which is no attribute of the user's.</summary>
    public string? KeyColumn { get; init; }

    /// <summary>Whether every value is text, so that only its spelling can show a number.</summary>
    public bool IsUntyped { get; init; }

    /// <summary>Whether a day's serial number counts from 1904, as in some workbooks, and not from 1900.</summary>
    public bool CountsDaysFrom1904 { get; init; }

    public IReadOnlyList<Diagnostic> Notes { get; init; } = [];
}

/// <summary>A layer, sheet or archive member that could be read.</summary>
/// <param name="Name">What the user would give as its name; empty for a file's only table.</param>
/// <param name="Open">Opens it.</param>
internal sealed record TableEntry(string Name, Func<ITable> Open)
{
    /// <summary>Other names that choose it.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>Whether it is read only when it is named or is all there is, like a hidden sheet or a KML folder.</summary>
    public bool IsAside { get; init; }
}
