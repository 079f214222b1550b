using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Jobs;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>The rows that lie in each alert. A row in two alerts is listed for each.</summary>
internal sealed class AlertCasesCsv : IOutputFormat
{
    public void Write(OutputJob job) => job.Staging.WriteText(job.Path, writer =>
    {
        bool hasGroups = job.Result.Layers[0].Group is not null;
        writer.WriteLine("rank,file,row,date,event_id" + (hasGroups ? ",group" : ""));
        foreach (var layer in job.Result.Layers)
        {
            string group = hasGroups ? "," + CsvText.Escape(layer.Group!) : "";
            foreach (var alert in layer.Alerts?.Current ?? [])
            {
                job.Cancellation.ThrowIfCancellationRequested();
                foreach (var row in alert.Cases)
                {
                    writer.WriteLine(LineOf(alert, row) + group);
                }
            }
        }
    });

    private static string LineOf(Alert alert, AlertCase found) => string.Join(
        ',',
        Numbers.Exact(alert.Rank),
        CsvText.Escape(found.Source),
        Numbers.Exact(found.Row.Number),
        found.Row.Date is { } date ? Wording.Iso(date) : "",
        CsvText.Escape(found.Row.EventId ?? ""));
}
