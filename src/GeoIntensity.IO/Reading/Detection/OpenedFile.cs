using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Formats;
using GeoIntensity.IO.Reading.Formats.Folders;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Detection;

/// <summary>A file with its layers, sheets or members, of which it chooses the one that is meant.</summary>
internal sealed class OpenedFile : IDisposable
{
    private readonly TemporaryFiles temporary = new();
    private readonly ReadOptions options;
    private readonly CancellationToken cancellation;
    private readonly IDatabaseTable? database;

    /// <summary>Opens a file, a folder of parts or a database's table, or a stream that the path only names.</summary>
    public OpenedFile(string path, Stream? content, ReadOptions options, CancellationToken cancellation)
        : this(InputPath.Parse(path), content, options, cancellation)
    {
    }

    public OpenedFile(InputPath path, Stream? content, ReadOptions options, CancellationToken cancellation)
    {
        if (options.DecimalMark is not (null or '.' or ','))
        {
            throw TextMessages.UnusableDecimalMark();
        }

        _ = TextEncodings.Chosen(options);
        this.options = options with { Layer = path.Layer ?? options.Layer };
        this.cancellation = cancellation;
        if (content is null && path.Database?.WithTable(this.options.Layer) is { } address)
        {
            database = address.Driver<IDatabaseReader>().Open(address, cancellation);
            Name = address.Name;
            Entries = [new TableEntry(address.Table!, () => database)];
            return;
        }

        try
        {
            (Name, Entries) = List(content is null ? path.OnlyMatch() : path.File, content);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private OpenedFile(ITable table, string name, ReadOptions options, CancellationToken cancellation)
    {
        this.options = options;
        this.cancellation = cancellation;
        Name = name;
        Entries = [new TableEntry("", () => table)];
    }

    public string Name { get; }

    public IReadOnlyList<TableEntry> Entries { get; }

    public static OpenedFile InMemory(string name, ITable table, ReadOptions options, CancellationToken cancellation) =>
        new(table, name, options, cancellation);

    /// <summary>The entries that the user's layer name, or the lack of one, leaves to choose from.</summary>
    public List<TableEntry> Candidates()
    {
        if (Entries.Count == 0)
        {
            throw LayerFileMessages.NoLayers(Name);
        }

        List<TableEntry>? Matching(Func<TableEntry, bool> matches) =>
            Entries.Any(matches) ? [.. Entries.Where(matches)] : null;

        if (options.Layer is not { } layer)
        {
            return Matching(entry => !entry.IsAside) ?? [.. Entries];
        }

        return Matching(entry => entry.Name == layer)
            ?? Matching(entry => entry.Aliases.Append(entry.Name).Contains(layer, StringComparer.OrdinalIgnoreCase))
            ?? Matching(_ => Entries is [{ Name: "" }])
            ?? throw LayerFileMessages.UnknownLayer(Name, layer, NamesOf(Entries).FindAll(name => name.Length > 0));
    }

    public Dataset Open(TableEntry entry)
    {
        var name = Entries.Count > 1 && entry.Name.Length > 0 ? ZipMember.NameWithin(Name, entry.Name) : Name;
        var data = new Dataset(name, entry.Open(), options, cancellation);
        data.Notes.AddRange(data.Table.Layout.Notes);
        if (options.Layer is { } layer && Entries is [{ Name: "" }])
        {
            data.Notes.Add(LayerFileMessages.LayerNameUnused(layer));
        }

        return data;
    }

    /// <summary>
    /// The one table that suits the purpose. Among several, one that lacks the column named is passed over.
    /// </summary>
    public LocatedTable Choose(Purpose purpose, string? column = null)
    {
        var candidates = Candidates();
        if (candidates is [var only])
        {
            var data = Open(only);
            return new LocatedTable(only.Name, data, new LocationDetector(data, purpose).Detect());
        }

        var trials = candidates.ConvertAll(entry => Try(entry, purpose));
        if (column is not null && trials.Exists(trial => trial.Table?.Data.FindColumn(column) is not null))
        {
            trials.RemoveAll(trial => trial.Table is { } table && table.Data.FindColumn(column) is null);
        }

        var suited = trials.Select(trial => trial.Table).OfType<LocatedTable>().ToList();
        if (suited.Count == 0)
        {
            var refusals = trials.Select(trial => trial.Refusal).OfType<Diagnostic>();
            throw LayerFileMessages.NothingFits(Name, NamesOf(candidates), refusals);
        }

        // A table that is broken or ambiguous may well be the one meant, so it must not be passed over in silence.
        var unclear = trials.Select(trial => trial.Unclear).OfType<string>();
        List<string> meant = [.. suited.Select(table => table.Layer), .. unclear];
        if (meant.Count > 1)
        {
            throw purpose switch
            {
                Purpose.Events or Purpose.Rows => LayerFileMessages.SeveralEventLayers(Name, meant),
                Purpose.Polygons or Purpose.Outlines => LayerFileMessages.SeveralPolygonLayers(Name, meant),
                _ => LayerFileMessages.SeveralOtherLayers(Name, meant),
            };
        }

        suited[0].Data.Notes.Add(LayerFileMessages.OnlyOneFits(NamesOf(candidates), suited[0].Layer));
        return suited[0];
    }

    public void Dispose()
    {
        database?.Dispose();
        temporary.Dispose();
    }

    private static List<string> NamesOf(IEnumerable<TableEntry> entries) => [.. entries.Select(entry => entry.Name)];

    private (string Name, IReadOnlyList<TableEntry> Entries) List(string path, Stream? content)
    {
        var catalog = new FormatCatalog(options, cancellation);
        if (content is null && Directory.Exists(path))
        {
            return (path, catalog.ListFolder(path, temporary));
        }

        var source = content is null
            ? FileSource.From(path, temporary, cancellation)
            : FileSource.From(content, path, temporary, cancellation);
        VersionedTables.RefuseStale(source);
        return (source.Name, catalog.List(source));
    }

    private EntryAttempt Try(TableEntry entry, Purpose purpose)
    {
        LocationDetector? detector = null;
        try
        {
            var data = Open(entry);
            detector = new LocationDetector(data, purpose);
            var table = new LocatedTable(entry.Name, data, detector.Detect());
            return new EntryAttempt(data.Read().Any() ? table : null, null, null);
        }
        catch (GeoIntensityException fault) when (fault.Kind != FailureKind.Output)
        {
            var isAside = detector?.IsUnrelated == true
                || fault.Kind == FailureKind.Usage
                || FormatCatalog.MayBeProse(entry.Name);
            return new EntryAttempt(null, fault.Diagnostic, isAside ? null : entry.Name);
        }
    }

    /// <summary>An entry's table where it suits; or else why not, with its name if it may still be the one meant.</summary>
    private sealed record EntryAttempt(LocatedTable? Table, Diagnostic? Refusal, string? Unclear);
}
