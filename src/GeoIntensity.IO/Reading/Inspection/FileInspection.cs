using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Inspection;

/// <summary>Describes the tables of some files, and checks the events in them.</summary>
internal sealed class FileInspection(EventReadOptions options, AnalysisOptions periods, CancellationToken cancellation)
    : IDisposable
{
    private readonly List<OpenedFile> files = [];
    private readonly Dictionary<LayerInspection, List<Diagnostic>> findings = [];

    public (string Name, LayerReport[] Layers)[] Run(IReadOnlyList<string> paths)
    {
        Layer[][] layers = [.. paths.Select(Open)];
        LayerInspection[][] withEvents = [.. layers.Select(WithEvents)];

        // Files count as one, as in a run. The layers of one file are alternatives.
        var records = Array.TrueForAll(withEvents, ofFile => ofFile.Length <= 1)
            ? [[.. withEvents.SelectMany(ofFile => ofFile)]]
            : withEvents.SelectMany(ofFile => ofFile).Chunk(1);
        foreach (var record in records.Where(record => record.Length > 0))
        {
            Check(record);
        }

        return [.. files.Zip(layers, (file, ofFile) => (file.Name, Array.ConvertAll(ofFile, ReportOn)))];
    }

    public void Dispose() => files.ForEach(file => file.Dispose());

    private static LayerInspection[] WithEvents(Layer[] layers) =>
        [.. layers.Select(layer => layer.Inspection).OfType<LayerInspection>().Where(layer => layer.Events is not null)];

    private Layer[] Open(string path)
    {
        var file = new OpenedFile(path, null, options, cancellation);
        files.Add(file);
        var entries = file.Candidates();
        Layer Inspect(TableEntry entry)
        {
            try
            {
                return new Layer(entry.Name, new LayerInspection(entry.Name, file.Open(entry), options), null);
            }
            catch (GeoIntensityException fault) when (entries.Count > 1)
            {
                return new Layer(entry.Name, null, fault.Diagnostic);
            }
        }

        return [.. entries.Select(Inspect)];
    }

    /// <summary>A finding goes to the layer that it names, or else to the last.</summary>
    private void Check(LayerInspection[] record)
    {
        var schedule = periods with { Period = periods.Period ?? record[0].SuggestedPeriod };
        Array.ForEach(record, layer => findings[layer] = []);
        foreach (var finding in RecordCheck.Run([.. record.Select(layer => layer.Events!)], schedule, null, cancellation))
        {
            findings[Array.Find(record, layer => layer.Events!.Name == finding.File) ?? record[^1]].Add(finding);
        }
    }

    private LayerReport ReportOn(Layer layer) => layer.Inspection is { } inspection
        ? inspection.Report(findings.GetValueOrDefault(inspection, []))
        : new LayerReport(layer.Name, "") { Diagnostics = [layer.Fault!] };

    /// <summary>A table, or why it cannot be opened.</summary>
    private sealed record Layer(string Name, LayerInspection? Inspection, Diagnostic? Fault);
}
