using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Formats;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Detection;

/// <summary>A table that suits a purpose, with where its locations are.</summary>
/// <param name="Layer">Its name within the file; empty for a file's only table.</param>
/// <param name="Data">The table.</param>
/// <param name="Plan">Its locations.</param>
internal sealed record LocatedTable(string Layer, Dataset Data, LocationPlan Plan)
{
    /// <summary>The user's system, or else the file's. Columns beside a geometry may be in any system, so the file's does not cover them.</summary>
    public CoordinateSystem? ResolveCrs(OptionMention option) => ResolveCrs(option.Name);

    public CoordinateSystem? ResolveCrs(string option) // BRIDGE
    {
        if (Data.Options.Crs is { } given)
        {
            return given;
        }

        var layout = Data.Table.Layout;
        var definitions = Plan is LocationPlan.Shapes { EpsgCode: { } code } ? [FormattableString.Invariant($"EPSG:{code}")] : Plan is LocationPlan.Native || !layout.HasGeometry ? layout.Crs : [];
        GeoIntensityException? failure = null;
        foreach (var definition in definitions)
        {
            try
            {
                return CoordinateSystem.Parse(definition);
            }
            catch (GeoIntensityException fault)
            {
                failure ??= fault;
            }
        }

        return failure is null ? null : throw Faults.Input($"The coordinate system that {Data.Name} states cannot be used. {failure.Message} If you know the right one, give it with {option}.", failure);
    }
}

/// <summary>A file with its layers, sheets or members, of which it chooses the one that is meant.</summary>
internal sealed class OpenedFile : IDisposable
{
    private const string LayerMarker = "layername=";

    private readonly TemporaryFiles temporary = new();
    private readonly ReadOptions options;
    private readonly CancellationToken cancellation;

    /// <summary>Opens a path, or a stream that the path only names.</summary>
    public OpenedFile(string path, Stream? content, ReadOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (options.DecimalMark is not (null or '.' or ','))
        {
            throw Faults.Usage("--decimal takes point or comma.");
        }

        _ = TextEncodings.Chosen(options);
        (path, var layer) = SplitPath(path);
        (this.options, this.cancellation) = (options with { Layer = layer ?? options.Layer }, cancellation);
        try
        {
            var source = content is null ? FileSource.From(path, temporary, cancellation) : FileSource.From(content, path, temporary, cancellation);
            Name = source.Name;
            Entries = new FormatCatalog(options, cancellation).List(source);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name { get; }

    public IReadOnlyList<TableEntry> Entries { get; }

    /// <summary>The entries that the user's layer name, or the lack of one, leaves to choose from.</summary>
    public List<TableEntry> Candidates()
    {
        if (Entries.Count == 0)
        {
            throw Faults.Input($"{Name} has no layer of features. Give a vector file.");
        }

        List<TableEntry> Matching(Func<TableEntry, bool> matches) => [.. Entries.Where(matches)];
        if (options.Layer is not { } layer)
        {
            return Matching(entry => !entry.IsAside) is { Count: > 0 } main ? main : [.. Entries];
        }

        return Matching(entry => entry.Name == layer) is { Count: > 0 } exact ? exact
            : Matching(entry => entry.Aliases.Append(entry.Name).Contains(layer, StringComparer.OrdinalIgnoreCase)) is { Count: > 0 } similar ? similar
            : Entries is [{ Name: "" } only] ? [only]
            : throw Faults.Usage($"{Name} has no layer, sheet or member {Faults.Quote(layer)}. It has {Faults.List(Entries.Select(entry => entry.Name).Where(name => name.Length > 0))}.");
    }

    public Dataset Open(TableEntry entry)
    {
        var data = new Dataset(Entries.Count > 1 && entry.Name.Length > 0 ? $"{Name} ({Faults.OneLine(entry.Name, 200)})" : Name, entry.Open(), options, cancellation);
        foreach (var note in data.Table.Layout.Notes)
        {
            data.Notes.Add(note);
        }

        if (options.Layer is { } layer && Entries is [{ Name: "" }])
        {
            data.Notes.Add($"The file has only one table, so the layer name {Faults.Quote(layer)} is not used.");
        }

        return data;
    }

    /// <summary>The one table that suits the purpose.</summary>
    public LocatedTable Choose(Purpose purpose)
    {
        var candidates = Candidates();
        var (suited, unclear, refusals) = (new List<LocatedTable>(), new List<string>(), new List<string>());
        foreach (var entry in candidates)
        {
            LocationDetector? detector = null;
            try
            {
                var data = Open(entry);
                detector = new LocationDetector(data, purpose);
                var table = new LocatedTable(entry.Name, data, detector.Detect());
                if (candidates.Count == 1 || data.Read().Any())
                {
                    suited.Add(table);
                }
            }
            catch (GeoIntensityException fault) when (candidates.Count > 1 && fault.Kind != FailureKind.Output)
            {
                // A table that is broken or ambiguous may well be the one meant, so it must not be passed over in silence.
                refusals.Add(fault.Message);
                var isAside = detector?.IsUnrelated == true || fault.Kind == FailureKind.Usage || Path.GetExtension(entry.Name).ToLowerInvariant() is ".txt" or ".json" or ".dat" or ".tab";
                unclear.AddRange(isAside ? [] : [entry.Name]);
            }
        }

        if (suited.Count == 0)
        {
            throw Faults.Input($"Nothing in {Name} can be used; it holds {Faults.List(candidates.Select(entry => entry.Name))}. {string.Join(' ', refusals.Take(5))}".TrimEnd());
        }

        if (suited.Count + unclear.Count > 1)
        {
            var names = suited.Select(table => table.Layer).Concat(unclear).ToList();
            var option = purpose switch { Purpose.Events => "with --layer, or ", Purpose.Polygons => "with --area-layer if it is the study area, or ", _ => "" };
            throw Faults.Input($"{Name} holds several layers that could be meant: {Faults.List(names)}. Choose one {option}as in \"{Name}|{LayerMarker}{Faults.OneLine(names[0], 200)}\".");
        }

        if (candidates.Count > 1)
        {
            suited[0].Data.Notes.Add($"Of {Faults.List(candidates.Select(entry => entry.Name))}, only {Faults.Quote(suited[0].Layer)} fits, and is used.");
        }

        return suited[0];
    }

    public void Dispose() => temporary.Dispose();

    // QGIS writes FILE|layername=NAME, at times with more parts.
    private static (string Path, string? Layer) SplitPath(string path)
    {
        var parts = path.Split('|');
        if (parts.Length == 1 || File.Exists(path))
        {
            return (path, null);
        }

        var known = parts.Skip(1).ToLookup(part => part.Split('=')[0].ToLowerInvariant(), part => part[(part.IndexOf('=') + 1)..]);
        if (known.FirstOrDefault(part => part.Key is not ("layername" or "geometrytype") && !(part.Key == "layerid" && part.First() == "0")) is { } other)
        {
            throw Faults.Usage($"The part {Faults.Quote(other.Key)} of {path} is not supported. Use FILE|{LayerMarker}NAME, and --where or --area-where to filter.");
        }

        return (parts[0], known["layername"].FirstOrDefault());
    }
}
