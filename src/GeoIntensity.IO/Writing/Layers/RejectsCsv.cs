using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Jobs;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>The rows that were invalid or outside the study area, with their coordinates as the source gave them.</summary>
internal sealed class RejectsCsv : IOutputFormat
{
    public static void Write(
        TextWriter writer, Action<Action<RejectedRow>, CancellationToken>? list, CancellationToken cancellation)
    {
        writer.WriteLine("file,row,reason,x,y");
        list?.Invoke(reject => writer.WriteLine(LineOf(reject)), cancellation);
    }

    public void Write(OutputJob job) =>
        job.Staging.WriteText(job.Path, writer => Write(writer, job.Result.ListRejects, job.Cancellation));

    private static string LineOf(RejectedRow reject) => string.Join(
        ',',
        CsvText.Escape(reject.Source),
        Numbers.Exact(reject.Row.Number),
        CsvText.Escape(reject.Reason),
        Coordinate(reject.Row.X),
        Coordinate(reject.Row.Y));

    private static string Coordinate(double value) => double.IsFinite(value) ? Numbers.Exact(value) : "";
}
