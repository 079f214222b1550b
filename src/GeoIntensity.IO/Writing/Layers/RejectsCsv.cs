using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Jobs;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>The rows that were invalid or outside the study area, with their coordinates as the source gave them.</summary>
internal sealed class RejectsCsv : IOutputFormat
{
    public void Write(OutputJob job) => job.Staging.WriteText(job.Path, writer =>
    {
        writer.WriteLine("file,row,reason,x,y");
        job.Result.ListRejects?.Invoke(reject => writer.WriteLine(LineOf(reject)), job.Cancellation);
    });

    private static string LineOf(RejectedRow reject) => string.Join(
        ',',
        CsvText.Escape(reject.Source),
        Numbers.Exact(reject.Row.Number),
        CsvText.Escape(reject.Reason),
        Coordinate(reject.Row.X),
        Coordinate(reject.Row.Y));

    private static string Coordinate(double value) => double.IsFinite(value) ? Numbers.Exact(value) : "";
}
