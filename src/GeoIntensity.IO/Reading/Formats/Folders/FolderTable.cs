using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Folders;

/// <summary>A folder's parts as one table, whose columns are matched by name, in any case. A thread reads whole parts.</summary>
internal sealed class FolderTable : IDivisibleTable
{
    /// <summary>Row 12 of the third part has the number 3,000,000,012, whatever the threads.</summary>
    private const long NumbersPerPart = 1_000_000_000;

    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private readonly FolderParts folder;
    private readonly Func<string, ITable> open;
    private readonly GrowingColumns columns;

    /// <summary>Opens every part to see that it fits, and keeps none, since there may be thousands.</summary>
    public FolderTable(FolderParts folder, Func<string, ITable> open, CancellationToken cancellation)
    {
        this.folder = folder;
        this.open = open;
        columns = new GrowingColumns(folder.Folder);
        var first = open(folder.Parts[0].Path).Layout;
        var notes = new NoteList();
        var namesByPart = new List<HashSet<string>>();
        foreach (var (index, part) in folder.Parts.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var layout = index == 0 ? first : open(part.Path).Layout;
            CheckAlike(first, layout, part);
            notes.AddRange(layout.Notes);
            string[] names = [.. AsKnown(layout.Columns), .. AsKnown([.. part.Keys.Select(pair => pair.Key)])];
            Array.ForEach(names, name => columns.IndexOf(name));
            namesByPart.Add([.. names]);
        }

        foreach (var name in columns.Names)
        {
            if (namesByPart.FindIndex(names => !names.Contains(name)) is >= 0 and var lacking)
            {
                notes.Add(FolderMessages.ColumnMissing(name, folder.Parts[lacking].Name));
            }
        }

        string[] keys = [.. folder.Parts.SelectMany(part => part.Keys).Select(pair => pair.Key).Distinct(AnyCase)];
        var summary = FolderMessages.ReadAsOne(folder.Parts.Count, first.Format, keys);
        Layout = first with { Columns = columns.Names, Notes = [summary, .. folder.Notes, .. notes.Diagnostics] };
    }

    public TableLayout Layout { get; }

    public Sentence Place(long number)
    {
        var (part, row) = Math.DivRem(number, NumbersPerPart);
        var name = folder.Parts[(int)Math.Clamp(part - 1, 0, folder.Parts.Count - 1)].Name;
        return FolderMessages.InPart(TableMessages.Place(Layout.RowWord, row), name);
    }

    public ISharedRows Divide(Scan scan) => new SharedPieces(folder.Parts.Count, index => ReadPart(index, scan));

    public IEnumerable<Row> Read(Scan scan) =>
        Enumerable.Range(0, folder.Parts.Count).SelectMany(index => ReadPart(index, scan));

    /// <summary>A part's names as earlier parts spell them. Two that differ only in case within a part stay apart.</summary>
    private List<string> AsKnown(IReadOnlyList<string> names)
    {
        var known = columns.Names.ToHashSet();
        var lacking = known.Except(names).ToHashSet(AnyCase);
        return [.. names.Select(name => !known.Contains(name) && lacking.TryGetValue(name, out var spelling) ? spelling : name)];
    }

    private void CheckAlike(TableLayout first, TableLayout other, FolderPart part)
    {
        var firstName = folder.Parts[0].Name;
        if (other.Format != first.Format || other.HasGeometry != first.HasGeometry)
        {
            throw FolderMessages.OtherFormat(folder.Folder, firstName, part.Name);
        }

        if (other.Crs.Count > 0 != first.Crs.Count > 0 || (first.Crs.Count > 0 && first.Crs[0] != other.Crs[0]))
        {
            throw FolderMessages.OtherCrs(folder.Folder, firstName, part.Name);
        }

        // A table may gain a column as it grows. Without a header, a part's first row passes for quite other names.
        var shared = first.Columns.Intersect(other.Columns, AnyCase).Count();
        if (shared < Math.Min(first.Columns.Distinct(AnyCase).Count(), other.Columns.Distinct(AnyCase).Count()))
        {
            throw FolderMessages.OtherColumns(folder.Folder, firstName, part.Name, other.Columns);
        }
    }

    private IEnumerable<Row> ReadPart(int index, Scan scan)
    {
        scan.Reached((index, folder.Parts.Count));
        var part = folder.Parts[index];
        var table = open(part.Path);
        var ownNames = AsKnown(table.Layout.Columns);
        var copied = new List<(int To, int From)>();
        var constants = new List<(int To, string Value)>();
        foreach (var column in scan.ColumnsAmong(columns.Names.Count))
        {
            var name = columns.Names[column];
            if (ownNames.IndexOf(name) is >= 0 and var from)
            {
                copied.Add((column, from));
            }
            else if (part.Keys.LastOrDefault(pair => AnyCase.Equals(pair.Key, name)).Value is { } value)
            {
                constants.Add((column, value));
            }
        }

        var row = new Row(scan.Notes);
        foreach (var own in table.Read(scan with { Columns = copied.ConvertAll(pair => pair.From), Progress = null }))
        {
            row.Start(((index + 1) * NumbersPerPart) + own.Number, columns.Names.Count);
            row.ReadGeometry(own.Geometry, static geometry => geometry);
            row.Problem = own.Problem;
            foreach (var (to, from) in copied)
            {
                row.CopyField(to, own, from);
            }

            foreach (var (to, value) in constants)
            {
                row.SetText(to, value);
            }

            yield return row;
        }
    }
}
